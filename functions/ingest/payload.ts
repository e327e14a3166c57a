import type { Message } from "../../shared/events.ts";
import type { Origin } from "../../shared/failed-rows.ts";
import { deriveId, sha256 } from "../../shared/hash.ts";
import { MAX_PAYLOAD_BYTES } from "../../shared/limits.ts";
import type { Attributes } from "../../shared/ports.ts";
import { toTimestamp } from "../../shared/values.ts";
import type { Content } from "./split.ts";

/** What ingest is given: a Pub/Sub message's data, or a local file. */
export interface Payload extends Origin, Content {
  /** The id of its message at this position, counted from 1. */
  readonly rowId: (position: number) => string;
}

/** The attributes by which a replay carries a message's identity along. */
export const REPLAY = { rowId: "wirehouse_row_id", publishTime: "wirehouse_publish_time" };

export function payloadOf({ id, data, publishTime, attributes: all }: Message): Payload {
  const attributes = publishersAttributes(all);
  const firstPublished = toTimestamp(all[REPLAY.publishTime] ?? "");
  const time = firstPublished ? new Date(firstPublished).toISOString() : publishTime;
  // The attributes count, since equal messages sent in one request share their publish time.
  const payloadId = deriveId(time, sha256(data), Object.entries(attributes).sort());
  const replayedId = all[REPLAY.rowId];
  return {
    messageId: id,
    publishTime: time,
    attributes,
    open: () => [data],
    bytes: data,
    limit: MAX_PAYLOAD_BYTES,
    rowId: (position) =>
      replayedId && position === 1 ? replayedId : `${replayedId || payloadId}-${position}`,
  };
}

/** Without those that dead-lettering, tracing and replay add. */
export function publishersAttributes(attributes: Attributes): Attributes {
  const added = /^(?:CloudPubSubDeadLetter|goog|wirehouse_(?:row_id|publish_time)$)/;
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => !added.test(name)));
}

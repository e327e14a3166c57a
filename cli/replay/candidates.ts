import { payloadOf, publishersAttributes, REPLAY } from "../../functions/ingest/payload.ts";
import type { Message } from "../../shared/events.ts";
import type { Attributes, Condition, Row, Warehouse } from "../../shared/ports.ts";
import { TABLES } from "../../shared/tables.ts";

export const STAGES = ["ingest", "flatten", "audit"] as const;
export type Stage = (typeof STAGES)[number];

export interface Filters {
  readonly only?: "failed" | "dead-letters";
  readonly code?: readonly string[];
  readonly rowId?: readonly string[];
  readonly since?: string;
  readonly until?: string;
}

/** A failed row or a dead letter, as the message that would send it through again. */
export interface Candidate {
  /** The function that it goes to. Undefined for a dead letter of some other subscription. */
  readonly stage: Stage | undefined;
  /** The row_id of its first message, or else the upload's name. */
  readonly id: string;
  /** With the time at which it was first published. */
  readonly message: Message;
  /** Only a failed row has these. */
  readonly failure?: { readonly code: string; readonly reason: string };
}

/** Each candidate once, the oldest first. */
export async function findCandidates(warehouse: Warehouse, filters: Filters): Promise<Candidate[]> {
  const { only, code, rowId, since = "", until } = filters;
  const failed = only === "dead-letters" ? [] : await failedRows(warehouse, filters);
  const dead = only === "failed" || code ? [] : await deadLetters(warehouse, filters);
  const unique = new Map(
    [...dead, ...failed].map((it) => [`${it.stage} ${it.id} ${!it.failure}`, it]),
  );
  const time = ({ message }: Candidate): number => Date.parse(message.publishTime);
  return [...unique.values()]
    .filter(
      ({ id, failure }) =>
        (rowId?.includes(id) ?? true) && (code?.includes(failure?.code ?? "") ?? true),
    )
    .filter((it) => !(time(it) < Date.parse(since) || (until && time(it) >= Date.parse(until))))
    .sort((a, b) => time(a) - time(b) || a.id.localeCompare(b.id, "en", { numeric: true }));
}

/** In the order of their failing, so that the last of one message is its latest. */
async function failedRows(warehouse: Warehouse, filters: Filters): Promise<Candidate[]> {
  const where: Condition[] = [
    { column: "publish_time", since: filters.since, until: filters.until },
  ];
  if (filters.rowId) where.push({ column: "row_id", oneOf: filters.rowId });
  const rows = await warehouse.select(TABLES.failed_rows, { where });
  const failedAt = ({ failed_at }: Row): number => Date.parse(String(failed_at));
  return rows
    .sort((a, b) => failedAt(a) - failedAt(b))
    .map((row) => {
      const [id, publishTime] = [String(row.row_id), String(row.publish_time)];
      const stage = STAGES.find((known) => known === row.stage);
      const identity = stage === "ingest" && {
        [REPLAY.rowId]: id,
        [REPLAY.publishTime]: publishTime,
      };
      const attributes = { ...publishersAttributes(attributesOf(row)), ...identity };
      const data = row.raw_bytes
        ? Buffer.from(String(row.raw_bytes), "base64")
        : Buffer.from(String(row.raw ?? ""));
      const failure = { code: String(row.error_code), reason: String(row.error_reason) };
      const message = { id: String(row.message_id), publishTime, attributes, data };
      return { stage, id, message, failure };
    });
}

async function deadLetters(warehouse: Warehouse, { since }: Filters): Promise<Candidate[]> {
  // A letter's own time is when it was given up, which is never before it was first published.
  const where = [{ column: "publish_time", since }];
  return (await warehouse.select(TABLES.dead_letters, { where })).map(deadLetter);
}

function deadLetter(row: Row): Candidate {
  const all = attributesOf(row);
  const subscription = all.CloudPubSubDeadLetterSourceSubscription;
  const stage = STAGES.find((known) => subscription?.endsWith(known));
  const published = all.CloudPubSubDeadLetterSourceTopicPublishTime ?? String(row.publish_time);
  const delivered: Message = {
    id: String(row.message_id),
    publishTime: new Date(published).toISOString(),
    attributes: all,
    data: Buffer.from(String(row.data ?? ""), "base64"),
  };
  const attributes = publishersAttributes(all);
  if (stage !== "ingest") {
    const id = all.row_id ?? `${all.bucketId}/${all.objectId}#${all.objectGeneration}`;
    const publishTime = all.publish_time ?? delivered.publishTime;
    return { stage, id, message: { ...delivered, publishTime, attributes } };
  }
  // The first publish time gives the same ids again. A replay that died has its own id to keep.
  const { publishTime, rowId } = payloadOf(delivered);
  const replayedId = all[REPLAY.rowId];
  const identity = {
    [REPLAY.publishTime]: publishTime,
    ...(replayedId && { [REPLAY.rowId]: replayedId }),
  };
  const message = { ...delivered, publishTime, attributes: { ...attributes, ...identity } };
  return { stage, id: rowId(1), message };
}

function attributesOf({ attributes }: Row): Attributes {
  return JSON.parse(String(attributes ?? "{}")) ?? {};
}

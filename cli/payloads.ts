import type { Payload } from "../functions/ingest/payload.ts";
import type { Content } from "../functions/ingest/split.ts";
import { deriveId, sha256OfStream } from "../shared/hash.ts";
import type { Attributes } from "../shared/ports.ts";

/** Locally the time is no part of a row's id, so the same content again adds nothing. */
export async function localPayload(
  { open, limit }: Content,
  messageId: string,
  attributes: Attributes = {},
  place = 0,
): Promise<Payload> {
  const publishTime = new Date().toISOString();
  const id = deriveId(await sha256OfStream(open()), Object.entries(attributes).sort(), place);
  return {
    open,
    limit,
    messageId,
    publishTime,
    attributes,
    rowId: (position) => `${id}-${position}`,
  };
}

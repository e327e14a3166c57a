import { buffer } from "node:stream/consumers";
import { InputError } from "./errors.ts";
import { sha256 } from "./hash.ts";
import type { ObjectStore, Outgoing } from "./ports.ts";
import { TABLES, type Table } from "./tables.ts";
import { toTimestamp } from "./values.ts";

export const FORMATS = ["mt", "iso20022", "json"] as const;
export type Format = (typeof FORMATS)[number];

export const FLAT_TABLES: Record<Format, Table> = {
  mt: TABLES.mt_flat,
  iso20022: TABLES.iso20022_flat,
  json: TABLES.events_flat,
};

/** What ingest hands to flatten over the second topic. */
export interface Parsed {
  readonly rowId: string;
  readonly publishTime: string;
  readonly format: Format;
  /** JSON on one line: our parser's document, or the event. */
  readonly document: string;
  /** Swiftflow's document, which then fills the flat table in place of ours. */
  readonly swiftflow?: string | undefined;
}

/** Where a document waits when Pub/Sub cannot carry it. */
export interface Staging {
  readonly objects: ObjectStore;
  readonly workBucket: string;
}

// Pub/Sub's 10 MB must also hold the attributes and the request around them.
const MAX_INLINE_BYTES = 9_000_000;

/** The data is the document and, on a second line, Swiftflow's if there is one. */
export async function packParsed(parsed: Parsed, staging: Staging): Promise<Outgoing> {
  const { rowId, publishTime, format, document, swiftflow } = parsed;
  const attributes = { row_id: rowId, publish_time: publishTime, format };
  const data = Buffer.from(swiftflow === undefined ? document : `${document}\n${swiftflow}`);
  if (data.length <= MAX_INLINE_BYTES) return { data, attributes };
  const name = `parsed/${sha256(data)}`;
  await staging.objects.write({ bucket: staging.workBucket, name }, data, { ifAbsent: true });
  return { data: Buffer.alloc(0), attributes: { ...attributes, staged: name } };
}

export async function unpackParsed(message: Outgoing, staging: Staging): Promise<Parsed> {
  const { row_id: rowId, publish_time, format: formatName, staged } = message.attributes;
  const publishTime = toTimestamp(publish_time ?? "");
  const format = FORMATS.find((known) => known === formatName);
  if (!rowId || !publishTime || !format || (staged && !/^parsed\/\w+$/.test(staged))) {
    throw new InputError("not_a_document", "the message lacks the attributes that ingest gives");
  }
  const data = staged ? await readStaged(staged, staging) : message.data;
  const text = Buffer.from(data.buffer, data.byteOffset, data.length).toString();
  const [document = "", swiftflow] = text.split("\n", 2);
  return { rowId, publishTime, format, document, swiftflow };
}

async function readStaged(name: string, { objects, workBucket }: Staging): Promise<Buffer> {
  const object = await objects.stat({ bucket: workBucket, name });
  if (object) return buffer(objects.read(object));
  throw new InputError("document_expired", `${name} has left the work bucket: publish raw again`);
}

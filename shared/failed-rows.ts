import { isUtf8 } from "node:buffer";
import { type InputError, ServiceError } from "./errors.ts";
import type { Attributes, Row, Warehouse } from "./ports.ts";
import { TABLES } from "./tables.ts";

/** Where a message came from. */
export interface Origin {
  readonly messageId: string;
  readonly publishTime: string;
  readonly attributes: Attributes;
}

/** A message as it came. */
export interface Source {
  readonly rowId: string;
  readonly raw: string;
  /** Only where `raw` in UTF-8 is not these bytes. */
  readonly bytes?: Buffer | undefined;
  readonly encoding?: string | undefined;
}

export interface Failure extends Source {
  readonly error: InputError;
}

/** Bytes of no known encoding, as a failed row keeps them. */
export function textAndBytes(data: Uint8Array): Pick<Source, "raw" | "bytes"> {
  const bytes = Buffer.from(data);
  return { raw: bytes.toString(), bytes: isUtf8(bytes) ? undefined : bytes };
}

/** The columns with which mt_nested, events_raw and failed_rows all begin. */
export function sourceColumns(origin: Origin, source: Source): Row {
  return {
    row_id: source.rowId,
    publish_time: origin.publishTime,
    message_id: origin.messageId,
    attributes: JSON.stringify(origin.attributes),
    raw: source.raw,
    raw_bytes: source.bytes?.toString("base64"),
    encoding: source.encoding,
  };
}

export async function storeFailures(
  warehouse: Warehouse,
  { stage, at, origin }: { stage: "ingest" | "flatten"; at: Date; origin: Origin },
  failures: readonly Failure[],
): Promise<void> {
  if (failures.length === 0) return;
  const rows = failures.map((failure) => ({
    ...sourceColumns(origin, failure),
    stage,
    error_code: failure.error.code,
    // A reason that quotes the input may have cut a character in two.
    error_reason: failure.error.message.toWellFormed(),
    error_line: failure.error.position?.line,
    error_column: failure.error.position?.column,
    failed_at: at.toISOString(),
  }));
  // With nowhere left to keep it, the delivery must fail, and so end in dead_letters.
  const refused = await warehouse.append(TABLES.failed_rows, rows);
  if (refused.length > 0) throw new ServiceError(`failed_rows refused ${refused.length} rows`);
}

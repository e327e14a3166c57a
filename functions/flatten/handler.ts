import type { BankDocument } from "../../shared/documents.ts";
import { InputError } from "../../shared/errors.ts";
import type { Message } from "../../shared/events.ts";
import { storeFailures, textAndBytes } from "../../shared/failed-rows.ts";
import { deriveId, sha256 } from "../../shared/hash.ts";
import { isJsonObject, type JsonObject, parseJson } from "../../shared/json.ts";
import type { Log } from "../../shared/logging.ts";
import {
  FLAT_TABLES,
  type Format,
  type Parsed,
  type Staging,
  unpackParsed,
} from "../../shared/parsed.ts";
import type { Clock, Refusal, Warehouse } from "../../shared/ports.ts";
import type { Settings } from "../../shared/settings.ts";
import type { Table } from "../../shared/tables.ts";
import { toTimestamp } from "../../shared/values.ts";
import { budget } from "./budget.ts";
import { businessRows } from "./business/index.ts";
import { explode } from "./explode.ts";
import { flatTable, type WriteFlat } from "./flat-table.ts";

export const FLATTEN_SETTINGS = ["explode", "schema_detection"] as const;

export interface FlattenDependencies extends Staging {
  readonly warehouse: Warehouse;
  readonly clock: Clock;
  readonly log: Log;
  readonly settings: Settings<(typeof FLATTEN_SETTINGS)[number]>;
  /** Bounds memory for a caller that hands over more messages at once than an instance takes. */
  readonly rowsAtOnce?: number;
}

export interface Flattened {
  readonly rowId: string;
  readonly rows: number;
  /** Why the message became a failed row, if it did. */
  readonly error?: InputError;
}

/** Resolves only when all of a document's rows are stored, or it is a failed row. */
export type Flatten = (message: Message) => Promise<Flattened>;

export function createFlatten(dependencies: FlattenDependencies): Flatten {
  const { warehouse, clock, log, settings } = dependencies;
  const options = { warehouse, log, autodetect: settings.schema_detection === "bigquery" };
  const writers: Record<Format, WriteFlat> = {
    mt: flatTable(FLAT_TABLES.mt, options),
    iso20022: flatTable(FLAT_TABLES.iso20022, options),
    json: flatTable(FLAT_TABLES.json, options),
  };

  const inTurn = budget(dependencies.rowsAtOnce ?? Number.POSITIVE_INFINITY);

  async function storeBusinessRows(parsed: Parsed, document: BankDocument): Promise<void> {
    const source = { row_id: parsed.rowId, publish_time: parsed.publishTime };
    const appends = businessRows(document).map(async ({ table, rows }) => {
      for (const row of rows) Object.assign(row, source);
      if (rows.length > 0) requireStored(table, (await warehouse.append(table, rows))[0]);
    });
    await Promise.all(appends);
  }

  async function store(parsed: Parsed): Promise<number> {
    const { rowId, publishTime, format, swiftflow } = parsed;
    const ours = format === "json" ? undefined : bankDocument(parsed);
    // These go first: replay takes a message whose flat rows are all there for one that is done.
    if (ours) await storeBusinessRows(parsed, ours);
    const document = ours && !swiftflow ? ours : exactObject(swiftflow ?? parsed.document);
    const exploded = explode(document, format, settings.explode);
    const heading = { _row_id: rowId, _publish_time: publishTime };
    const refusal = await inTurn(exploded.rowCount, () => writers[format](exploded, heading));
    requireStored(FLAT_TABLES[format], refusal);
    return exploded.rowCount;
  }

  return async (message) => {
    const { id, data, attributes } = message;
    const rowId = attributes.row_id || deriveId(message.publishTime, sha256(data));
    try {
      return { rowId, rows: await store(await unpackParsed(message, dependencies)) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const publishTime = toTimestamp(attributes.publish_time ?? "") ?? message.publishTime;
      const origin = { messageId: id, publishTime, attributes };
      const failure = { rowId, ...textAndBytes(data), error };
      await storeFailures(warehouse, { stage: "flatten", at: clock(), origin }, [failure]);
      return { rowId, rows: 0, error };
    }
  };
}

/** Our parsers' documents hold only text, so the faster JSON.parse loses nothing of them. */
function bankDocument({ document, format }: Parsed): BankDocument {
  try {
    const parsed: BankDocument = JSON.parse(document);
    if (parsed.format === format && typeof parsed.message_type === "string") return parsed;
  } catch {
    // Refused below, like any other data that is no document.
  }
  throw new InputError("not_a_document", `the data is not an ${format} document`);
}

function exactObject(json: string): JsonObject {
  const value = parseJson(json);
  if (isJsonObject(value)) return value;
  throw new InputError("not_a_document", "the data is not a JSON object");
}

function requireStored(table: Table, refusal: Refusal | undefined): void {
  if (!refusal) return;
  throw new InputError("row_refused", `${table.name} cannot hold a row: ${refusal.reason}`);
}

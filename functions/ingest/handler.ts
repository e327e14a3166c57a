import { InputError } from "../../shared/errors.ts";
import { type Failure, storeFailures } from "../../shared/failed-rows.ts";
import type { Log } from "../../shared/logging.ts";
import { packParsed, type Staging } from "../../shared/parsed.ts";
import type { Clock, Outgoing, Publisher, Warehouse } from "../../shared/ports.ts";
import type { Settings } from "../../shared/settings.ts";
import { TABLES, type Table } from "../../shared/tables.ts";
import { compileSchemas } from "./json/schemas.ts";
import type { Payload } from "./payload.ts";
import { type Item, readPayload } from "./read.ts";
import { bankRecord, eventRecord, type MessageRecord } from "./records.ts";
import { consultSwiftflow, SWIFTFLOW_SETTINGS } from "./swiftflow.ts";

export const INGEST_SETTINGS = ["encoding", "event_schemas", ...SWIFTFLOW_SETTINGS] as const;

export interface IngestDependencies extends Staging {
  readonly warehouse: Warehouse;
  /** The topic that flatten listens to. */
  readonly publisher: Publisher;
  readonly clock: Clock;
  readonly log: Log;
  readonly settings: Settings<(typeof INGEST_SETTINGS)[number]>;
}

export type IngestCounts = { messages: number; events: number; failed: number };

/** What became of some of a payload's messages. */
export interface Batch {
  readonly messages: readonly MessageRecord[];
  readonly events: readonly MessageRecord[];
  readonly failures: readonly Failure[];
}

/** Resolves only when every message is stored and handed to flatten, or is a failed row. */
export type Ingest = (payload: Payload, onBatch?: (batch: Batch) => void) => Promise<IngestCounts>;

export async function createIngest(dependencies: IngestDependencies): Promise<Ingest> {
  const { warehouse, publisher, clock, log, settings } = dependencies;
  const checkEvent = await compileSchemas(settings.event_schemas);
  const consult = consultSwiftflow(settings, log);

  /** The records that were stored. Those refused for good join the failures. */
  async function store(
    table: Table,
    records: MessageRecord[],
    failures: Failure[],
  ): Promise<MessageRecord[]> {
    const rows = records.map(({ row }) => row);
    const refusals = await warehouse.append(table, rows);
    const reasons = new Map(refusals.map(({ index, reason }) => [index, reason]));
    return records.filter(({ item }, index) => {
      if (!reasons.has(index)) return true;
      const reason = `${table.name} cannot hold the message: ${reasons.get(index)}`;
      failures.push({ ...item, error: new InputError("row_refused", reason, { line: item.line }) });
      return false;
    });
  }

  async function storeBatch(origin: Payload, items: Item[]): Promise<Batch> {
    const failures = items.filter((item) => "error" in item);
    const banks = items.filter((item) => "document" in item).map((it) => bankRecord(origin, it));
    const others = items.filter((item) => "event" in item).map((it) => eventRecord(origin, it));
    // Under the functions framework even an idle await is dear.
    const messages = banks.length > 0 ? await store(TABLES.mt_nested, banks, failures) : [];
    const events = others.length > 0 ? await store(TABLES.events_raw, others, failures) : [];
    if (failures.length > 0) {
      await storeFailures(warehouse, { stage: "ingest", at: clock(), origin }, failures);
    }

    const packed: Outgoing[] = [];
    for (const { parsed } of [...messages, ...events])
      packed.push(await packParsed(parsed, dependencies));
    if (packed.length > 0) await publisher.publish(packed);
    return { messages, events, failures };
  }

  return async (payload, onBatch) => {
    const total = { messages: 0, events: 0, failed: 0 };
    const batches = readPayload(payload, {
      rowId: payload.rowId,
      encoding: settings.encoding,
      checkEvent: (event) => checkEvent(event, payload.attributes.schema),
    });
    for await (const items of batches) {
      const batch = await storeBatch(payload, await consult(items));
      total.messages += batch.messages.length;
      total.events += batch.events.length;
      total.failed += batch.failures.length;
      onBatch?.(batch);
    }
    return total;
  };
}

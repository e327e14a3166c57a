import { admission } from "../../shared/admission.ts";
import { type Receiver, readMessage } from "../../shared/events.ts";
import { pubSubPublisher } from "../../shared/google/publisher.ts";
import { cloudStorage } from "../../shared/google/storage.ts";
import { bigQueryWarehouse } from "../../shared/google/warehouse.ts";
import type { Log } from "../../shared/logging.ts";
import { type Environment, readSettings } from "../../shared/settings.ts";
import { createIngest, INGEST_SETTINGS } from "./handler.ts";
import { payloadOf } from "./payload.ts";

export const SETTING_NAMES = [
  "project_id",
  "dataset",
  "bigquery_location",
  "work_bucket",
  "parsed_topic",
  ...INGEST_SETTINGS,
] as const;

export async function start(environment: Environment, log: Log): Promise<Receiver> {
  const settings = readSettings(SETTING_NAMES, environment);
  const ingest = await createIngest({
    warehouse: bigQueryWarehouse(settings),
    objects: cloudStorage(settings),
    publisher: pubSubPublisher(settings, settings.parsed_topic),
    workBucket: settings.work_bucket,
    clock: () => new Date(),
    log,
    settings,
  });
  const admit = admission();
  return async (delivery) => {
    const message = readMessage(delivery);
    const payload = payloadOf(message);
    const counts = await admit(unpackedSize(message.data), () => ingest(payload));
    return { row_id: payload.rowId(1), ...counts };
  };
}

/** gzip states it in its last four bytes. */
function unpackedSize(data: Uint8Array): number {
  if (data[0] !== 0x1f || data.length < 4) return data.length;
  return Math.max(data.length, Buffer.from(data.subarray(-4)).readUInt32LE());
}

import { admission } from "../../shared/admission.ts";
import { type Receiver, readMessage } from "../../shared/events.ts";
import { cloudStorage } from "../../shared/google/storage.ts";
import { bigQueryWarehouse } from "../../shared/google/warehouse.ts";
import { MAX_PAYLOAD_BYTES } from "../../shared/limits.ts";
import type { Log } from "../../shared/logging.ts";
import { type Environment, readSettings } from "../../shared/settings.ts";
import { createFlatten, FLATTEN_SETTINGS } from "./handler.ts";

export const SETTING_NAMES = [
  "project_id",
  "dataset",
  "bigquery_location",
  "work_bucket",
  ...FLATTEN_SETTINGS,
] as const;

export function start(environment: Environment, log: Log): Receiver {
  const settings = readSettings(SETTING_NAMES, environment);
  const flatten = createFlatten({
    warehouse: bigQueryWarehouse(settings),
    objects: cloudStorage(settings),
    workBucket: settings.work_bucket,
    clock: () => new Date(),
    log,
    settings,
  });
  const admit = admission();
  return async (delivery) => {
    const message = readMessage(delivery);
    const bytes = message.attributes.staged ? MAX_PAYLOAD_BYTES : message.data.length;
    const { rowId, rows, error } = await admit(bytes, () => flatten(message));
    return { row_id: rowId, rows, error_code: error?.code };
  };
}

import { type Receiver, readMessage } from "../../shared/events.ts";
import { cloudStorage } from "../../shared/google/storage.ts";
import { bigQueryWarehouse } from "../../shared/google/warehouse.ts";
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
  return async (delivery) => {
    const { rowId, rows, error } = await flatten(readMessage(delivery));
    return { row_id: rowId, rows, error_code: error?.code };
  };
}

import { type Receiver, readUpload } from "../../shared/events.ts";
import { cloudStorage } from "../../shared/google/storage.ts";
import { bigQueryWarehouse } from "../../shared/google/warehouse.ts";
import type { Log } from "../../shared/logging.ts";
import { type Environment, readSettings } from "../../shared/settings.ts";
import { createAudit } from "./handler.ts";
import { READING_SETTINGS } from "./reading.ts";

export const SETTING_NAMES = [
  "project_id",
  "dataset",
  "bigquery_location",
  "work_bucket",
  "blacklist_bucket",
  "blacklist_object",
  ...READING_SETTINGS,
] as const;

export function start(environment: Environment, log: Log): Receiver {
  const settings = readSettings(SETTING_NAMES, environment);
  const audit = createAudit({
    warehouse: bigQueryWarehouse(settings),
    objects: cloudStorage(settings),
    clock: () => new Date(),
    workBucket: settings.work_bucket,
    blacklist: { bucket: settings.blacklist_bucket, name: settings.blacklist_object },
    settings,
    pinBlacklist: true,
  });

  return async (delivery) => {
    const upload = readUpload(delivery);
    // The console makes a folder by uploading an empty object whose name ends in a slash.
    if (!upload || upload.name.endsWith("/")) return { ignored: true };
    // The reason may quote the file, so only its code is logged.
    const { reason, alreadyDone, ...facts } = await audit(upload);
    if (facts.status === "refused" && !alreadyDone) log("WARNING", "audit refused", facts);
    return { ...facts, already_done: alreadyDone };
  };
}

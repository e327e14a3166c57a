import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createAudit } from "../../functions/audit/handler.ts";
import { READING_SETTINGS } from "../../functions/audit/reading.ts";
import { readSettings } from "../../shared/settings.ts";

const locate = ({ bucket, name }) =>
  join(bucket, basename(name).replace(/.*\.ndjson/, "records.ndjson"));
const named = (path: string) => ({ bucket: dirname(path), name: basename(path), generation: "1" });

/** The real handler on plain files, up to the point where the warehouse would load its records. */
export function auditToNdjson(csv: string, blacklist: string) {
  const objects = {
    locate,
    stat: async (object) =>
      existsSync(locate(object)) && { ...object, generation: "1", metadata: {} },
    read: (object) => createReadStream(locate(object), { highWaterMark: 2 ** 18 }),
    write: (object, content) =>
      pipeline(content, createWriteStream(locate(object), { highWaterMark: 2 ** 20 })),
  };
  const audit = createAudit({
    objects,
    warehouse: { select: async () => [], append: async () => [], load: async () => {} },
    clock: () => new Date(),
    workBucket: dirname(csv),
    blacklist: named(blacklist),
    settings: readSettings(READING_SETTINGS, {}),
  });
  return audit(named(csv));
}

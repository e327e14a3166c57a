import { deriveId } from "../../shared/hash.ts";
import type { ObjectName, Row, Warehouse } from "../../shared/ports.ts";
import { TABLES } from "../../shared/tables.ts";
import { attemptRun, type OnProgress, type Services } from "./attempt.ts";
import { ListVersions } from "./blacklist/versions.ts";
import { askedFor } from "./metadata.ts";
import { type AuditResult, toResult } from "./run.ts";

export interface AuditOptions extends Services {
  readonly blacklist: ObjectName;
  /**
   * Set where calls are deliveries, which may repeat: an upload then keeps the list of its first
   * attempt. Otherwise each call asks for the verdicts of the present list.
   */
  readonly pinBlacklist?: boolean;
  /** Hears that the list has ids whose letters depend on a code page that nobody has named. */
  readonly onGuessedList?: () => void;
}

export type Audit = (upload: Required<ObjectName>, onProgress?: OnProgress) => Promise<AuditResult>;

/** Decides which run an upload calls for, and carries it out unless that has been done. */
export function createAudit(options: AuditOptions): Audit {
  const { warehouse, objects, clock, workBucket, settings, pinBlacklist } = options;
  const lists = new ListVersions(objects, options.blacklist, clock, settings.encoding);

  return async (named, onProgress) => {
    const { bucket, name, generation } = named;
    const file = objects.locate(named);
    const upload = await objects.stat(named);
    // With other settings it is another run, so a refusal does not stand in the way of its cure.
    const request = deriveId(bucket, name, generation, upload && askedFor(settings, upload));
    const pin = { bucket: workBucket, name: `runs/${request}.json` };
    const version = await (pinBlacklist ? lists.pinned(pin) : lists.present());
    const runId = deriveId(request, version.sha256);
    const earlier = await findRun(
      warehouse,
      upload ? { run_id: runId } : { file, file_generation: generation },
    );
    if (earlier && (pinBlacklist || (await isShown(warehouse, earlier)))) {
      return toResult(earlier, true);
    }

    const blacklist = await lists.read(version);
    if (blacklist.guessed) options.onGuessedList?.();
    const start = {
      run_id: runId,
      audited_at: version.takenAt,
      file,
      file_generation: generation,
      blacklist: objects.locate(options.blacklist),
      blacklist_generation: version.generation,
      blacklist_sha256: blacklist.sha256,
      blacklist_entries: blacklist.size,
    };
    return toResult(await attemptRun(options, { start, upload, blacklist, onProgress }), false);
  };
}

async function findRun(
  warehouse: Warehouse,
  cells: Record<string, string>,
): Promise<Row | undefined> {
  const where = Object.entries(cells).map(([column, value]) => ({ column, oneOf: [value] }));
  return (await warehouse.select(TABLES.audit_runs, { where }))[0];
}

/** Whether the views show this run, and not a later one of the same content. */
async function isShown(warehouse: Warehouse, run: Row): Promise<boolean> {
  if (run.status !== "audited") return false;
  const where = [
    { column: "file_sha256", oneOf: [String(run.file_sha256)] },
    { column: "status", oneOf: ["audited"] },
  ];
  const runs = await warehouse.select(TABLES.audit_runs, { columns: ["audited_at"], where });
  const time = ({ audited_at }: Row): number => Date.parse(String(audited_at));
  return runs.every((other) => time(other) <= time(run));
}

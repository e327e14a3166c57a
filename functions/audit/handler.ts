import { ServiceError } from "../../shared/errors.ts";
import { deriveId } from "../../shared/hash.ts";
import type { ObjectName, Row, Warehouse } from "../../shared/ports.ts";
import { TABLES } from "../../shared/tables.ts";
import { attemptRun, type OnProgress, type Services } from "./attempt.ts";
import { ListVersions } from "./list-versions.ts";
import { askedFor } from "./metadata.ts";
import { type AuditResult, toResult } from "./run.ts";

export interface AuditOptions extends Services {
  readonly blacklist: ObjectName;
  /**
   * Set where calls are deliveries, which may repeat: an upload then keeps the list of its first
   * attempt. Otherwise each call asks for the verdicts of the present list.
   */
  readonly pinBlacklist?: boolean;
}

export type Audit = (upload: Required<ObjectName>, onProgress?: OnProgress) => Promise<AuditResult>;

/** Decides which run an upload calls for, and carries it out unless that has been done. */
export function createAudit(options: AuditOptions): Audit {
  const { warehouse, objects, clock, workBucket, settings, pinBlacklist } = options;
  const lists = new ListVersions(objects, options.blacklist, clock, settings.encoding);

  return async (named, onProgress) => {
    const file = objects.locate(named);
    const upload = await objects.stat(named);
    if (!upload) throw new ServiceError(`${file} was replaced or deleted before its audit`);

    // With other settings it is another run, so a refusal does not stand in the way of its cure.
    const request = deriveId(
      named.bucket,
      named.name,
      named.generation,
      askedFor(settings, upload),
    );
    const pin = { bucket: workBucket, name: `runs/${request}.json` };
    const version = await (pinBlacklist ? lists.pinned(pin) : lists.present());
    const runId = deriveId(request, version.sha256);
    const earlier = await findRun(warehouse, runId);
    if (earlier && (pinBlacklist || !(await isSuperseded(warehouse, earlier)))) {
      return toResult(earlier, true);
    }

    const blacklist = await lists.read(version.generation);
    const start = {
      run_id: runId,
      audited_at: version.takenAt,
      file,
      file_generation: upload.generation,
      blacklist: objects.locate(options.blacklist),
      blacklist_generation: version.generation,
      blacklist_sha256: blacklist.sha256,
      blacklist_entries: blacklist.size,
    };
    return toResult(await attemptRun(options, { start, upload, blacklist, onProgress }), false);
  };
}

async function findRun(warehouse: Warehouse, runId: string): Promise<Row | undefined> {
  const where = [{ column: "run_id", oneOf: [runId] }];
  return (await warehouse.select(TABLES.audit_runs, { where }))[0];
}

/** Whether the views show a later run of the same content in this one's place. */
async function isSuperseded(warehouse: Warehouse, run: Row): Promise<boolean> {
  if (run.status !== "audited") return false;
  const where = [
    { column: "file_sha256", oneOf: [String(run.file_sha256)] },
    { column: "status", oneOf: ["audited"] },
  ];
  const runs = await warehouse.select(TABLES.audit_runs, { columns: ["audited_at"], where });
  const time = ({ audited_at }: Row): number => Date.parse(String(audited_at));
  return runs.some((other) => time(other) > time(run));
}

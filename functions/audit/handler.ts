import { randomUUID } from "node:crypto";
import { InputError, ServiceError, UsageError } from "../../shared/errors.ts";
import { deriveId } from "../../shared/hash.ts";
import type {
  Clock,
  ObjectName,
  ObjectStore,
  Row,
  StoredObject,
  Warehouse,
} from "../../shared/ports.ts";
import { readSettings } from "../../shared/settings.ts";
import { TABLES } from "../../shared/tables.ts";
import type { Blacklist } from "./blacklist.ts";
import { openText } from "./csv/text-file.ts";
import { ListVersions } from "./list-versions.ts";
import { ndjsonWriter } from "./ndjson.ts";
import { renderReport } from "./report/page.ts";
import { Tally } from "./report/tally.ts";
import { type AuditResult, type Outcome, type Run, type RunStart, toResult, toRow } from "./run.ts";
import {
  READING_SETTINGS,
  type Reading,
  type ReadingSettings,
  type Survey,
  survey,
} from "./screening.ts";

export interface AuditOptions {
  readonly warehouse: Warehouse;
  readonly objects: ObjectStore;
  readonly clock: Clock;
  readonly workBucket: string;
  readonly blacklist: ObjectName;
  readonly settings: ReadingSettings;
  /**
   * Set where calls are deliveries, which may repeat: an upload then keeps the list of its first
   * attempt. Otherwise each call asks for the verdicts of the present list.
   */
  readonly pinBlacklist?: boolean;
}

export interface Progress {
  readonly stage: "reading" | "auditing" | "storing";
  readonly records: number;
}

export type Audit = (
  upload: Required<ObjectName>,
  onProgress?: (progress: Progress) => void,
) => Promise<AuditResult>;

const NO_RECORDS = { total: 0, good: 0, blocked: 0, failed: 0 };

/** Each step may be repeated, and only the last, the row in `audit_runs`, makes a run visible. */
export function createAudit(options: AuditOptions): Audit {
  const { warehouse, objects, clock, workBucket, pinBlacklist } = options;
  const lists = new ListVersions(objects, options.blacklist, clock, options.settings.encoding);
  const inWork = (name: string): ObjectName => ({ bucket: workBucket, name });

  return async (upload, onProgress) => {
    const stored = await objects.stat(upload);
    if (!stored)
      throw new ServiceError(`${objects.locate(upload)} was replaced or deleted before its audit`);
    const wanted = READING_SETTINGS.map((name) => stated(stored, name) ?? options.settings[name]);
    const request = deriveId(upload.bucket, upload.name, upload.generation, wanted);
    const version = await (pinBlacklist
      ? lists.pinned(inWork(`runs/${request}.json`))
      : lists.present());
    const runId = deriveId(request, version.sha256);
    const earlier = await findRun(warehouse, runId);
    if (earlier && (pinBlacklist || !(await isSuperseded(warehouse, earlier)))) {
      return toResult(earlier, true);
    }

    const blacklist = await lists.read(version.generation);
    const report = inWork(`reports/${runId}.html`);
    const start: RunStart = {
      run_id: runId,
      audited_at: version.takenAt,
      file: objects.locate(upload),
      file_generation: upload.generation,
      blacklist: objects.locate(options.blacklist),
      blacklist_generation: version.generation,
      blacklist_sha256: blacklist.sha256,
      blacklist_entries: blacklist.size,
      report: objects.locate(report),
    };
    const tally = new Tally();
    const conclude = async (outcome: Outcome, reading?: Reading): Promise<Row> => {
      const run: Run = { ...start, ...outcome, ...reading, completed_at: clock().toISOString() };
      await objects.write(report, renderReport(run, tally), {
        contentType: "text/html; charset=utf-8",
      });
      return toRow(run);
    };

    let file_sha256: string | undefined;
    let surveyed: Survey;
    try {
      const settings = withMetadata(options.settings, stored);
      const file = await openText(() => objects.read(upload), settings.encoding);
      file_sha256 = file.sha256;
      surveyed = await survey(file, settings, (records) =>
        onProgress?.({ stage: "reading", records }),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const refusal = { status: "refused", error_code: error.code, reason: error.message } as const;
      const row = await conclude({ ...refusal, file_sha256, ...NO_RECORDS });
      const refused = await warehouse.append(TABLES.audit_runs, [row]);
      if (refused.length > 0) throw new ServiceError(`audit_runs did not take the run ${runId}`);
      return toResult(row, false);
    }

    // A name for each attempt, so that none rewrites the file that another's job is loading.
    const source = inWork(`staging/${runId}-${randomUUID()}.ndjson`);
    const content = staged(surveyed, blacklist, start, tally, onProgress);
    await objects.write(source, content, { contentType: "application/x-ndjson" });
    const { total, counts } = tally;
    const row = await conclude(
      { status: "audited", file_sha256, total, ...counts },
      surveyed.reading,
    );
    onProgress?.({ stage: "storing", records: total });
    const receipt = { table: TABLES.audit_runs, row };
    await warehouse.load({ id: `audit_${runId}`, table: TABLES.audit_records, source, receipt });
    return toResult(row, false);
  };
}

async function* staged(
  surveyed: Survey,
  blacklist: Blacklist,
  start: RunStart,
  tally: Tally,
  onProgress: Parameters<Audit>[1],
): AsyncGenerator<string> {
  const write = ndjsonWriter(start.run_id, start.audited_at);
  for await (const records of surveyed.screen(blacklist)) {
    tally.add(records);
    yield write(records);
    onProgress?.({ stage: "auditing", records: tally.total });
  }
  if (tally.total !== surveyed.total)
    throw new ServiceError(`${start.file} changed during its audit`);
}

function stated({ metadata }: StoredObject, name: string): string | undefined {
  return (
    Object.entries(metadata).find(([key]) => key.toLowerCase().replace("-", "_") === name)?.[1] ||
    undefined
  );
}

/** The settings, with those that the uploader gave for this file in their place. */
function withMetadata(settings: ReadingSettings, upload: StoredObject): ReadingSettings {
  const given = READING_SETTINGS.map((name) => [
    name.toUpperCase(),
    stated(upload, name) ?? settings[name],
  ]);
  try {
    return readSettings(READING_SETTINGS, Object.fromEntries(given));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new InputError("invalid_metadata", `in the object's metadata, ${error.message}`);
  }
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

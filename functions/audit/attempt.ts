import { randomUUID } from "node:crypto";
import { InputError, ServiceError } from "../../shared/errors.ts";
import type {
  Clock,
  ObjectName,
  ObjectStore,
  Row,
  StoredObject,
  Warehouse,
} from "../../shared/ports.ts";
import { TABLES } from "../../shared/tables.ts";
import type { Blacklist } from "./blacklist/list.ts";
import { openText } from "./csv/text-file.ts";
import { withMetadata } from "./metadata.ts";
import { ndjsonWriter } from "./ndjson.ts";
import type { ReadingSettings } from "./reading.ts";
import type { AuditRecord } from "./records.ts";
import { renderReport } from "./report/page.ts";
import { Tally } from "./report/tally.ts";
import { type Findings, type Run, type RunStart, toRow } from "./run.ts";
import { openCsv, screenInto } from "./screening.ts";

export interface Services {
  readonly warehouse: Warehouse;
  readonly objects: ObjectStore;
  readonly clock: Clock;
  readonly workBucket: string;
  readonly settings: ReadingSettings;
}

/** Hears how many records have been judged. */
export type OnProgress = (records: number) => void;

export interface Attempt {
  readonly start: RunStart;
  /** Undefined when that generation no longer exists. */
  readonly upload: StoredObject | undefined;
  readonly blacklist: Blacklist;
  readonly onProgress: OnProgress | undefined;
}

/** Each step may be repeated, and only the last, the row in `audit_runs`, makes a run visible. */
export async function attemptRun(services: Services, attempt: Attempt): Promise<Row> {
  const { warehouse, objects, clock, workBucket: bucket } = services;
  const { run_id } = attempt.start;
  // A name for each attempt, so that none rewrites the file that another's job is loading.
  const staging = { bucket, name: `staging/${run_id}-${randomUUID()}.ndjson` };
  const report = { bucket, name: `reports/${run_id}.html` };

  const { findings, tally } = await examine(services, attempt, staging);
  const run: Run = {
    ...attempt.start,
    ...findings,
    ...tally.counts,
    total: tally.total,
    completed_at: clock().toISOString(),
    report: objects.locate(report),
  };
  await objects.write(report, renderReport(run, tally), {
    contentType: "text/html; charset=utf-8",
  });

  const row = toRow(run);
  if (run.status === "audited") {
    const receipt = { table: TABLES.audit_runs, row };
    await warehouse.load({
      id: `audit_${run_id}`,
      table: TABLES.audit_records,
      source: staging,
      receipt,
    });
  } else if ((await warehouse.append(TABLES.audit_runs, [row])).length > 0) {
    throw new ServiceError(`audit_runs did not take the run ${run_id}`);
  }
  return row;
}

/** Stages the file's records, or finds why it must be refused. */
async function examine(
  { objects, settings: usual }: Services,
  { start, upload, blacklist, onProgress }: Attempt,
  staging: ObjectName,
): Promise<{ findings: Findings; tally: Tally }> {
  async function stage(batches: AsyncIterable<AuditRecord[]>): Promise<Tally> {
    const tally = new Tally();
    const toNdjson = ndjsonWriter(start.run_id, start.audited_at);
    async function* content(): AsyncGenerator<Uint8Array> {
      for await (const records of batches) {
        tally.add(records);
        onProgress?.(tally.total);
        yield toNdjson(records);
      }
    }
    await objects.write(staging, content(), { contentType: "application/x-ndjson" });
    return tally;
  }

  let file_sha256: string | undefined;
  try {
    if (!upload)
      throw new InputError("file_gone", "the file was replaced or deleted before its audit");
    const settings = withMetadata(usual, upload);
    const file = await openText(() => objects.read(upload), settings.encoding);
    file_sha256 = file.sha256;
    const { reading, kept } = await screenInto(await openCsv(file, settings), blacklist, stage);
    return { findings: { status: "audited", file_sha256, ...reading }, tally: kept };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const refusal = { error_code: error.code, reason: error.message };
    return { findings: { status: "refused", file_sha256, ...refusal }, tally: new Tally() };
  }
}

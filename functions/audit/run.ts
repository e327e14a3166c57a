import type { Row } from "../../shared/ports.ts";
import type { Reading } from "./reading.ts";
import type { Outcome } from "./records.ts";

/** What is known of a run before its file is read. The names are those of `audit_runs`. */
export interface RunStart {
  readonly run_id: string;
  readonly audited_at: string;
  readonly file: string;
  readonly file_generation: string;
  readonly blacklist: string;
  readonly blacklist_generation: string;
  readonly blacklist_sha256: string;
  readonly blacklist_entries: number;
}

/** What reading the file showed. */
export interface Findings extends Partial<Reading> {
  readonly status: "audited" | "refused";
  readonly error_code?: string | undefined;
  readonly reason?: string | undefined;
  readonly file_sha256: string | undefined;
}

export interface Run extends RunStart, Findings, Readonly<Record<"total" | Outcome, number>> {
  readonly completed_at: string;
  /** Where the HTML report is. */
  readonly report: string;
}

export function toRow(run: Run): Row {
  return { ...run, headings: run.headings && JSON.stringify(run.headings) };
}

/** What a caller learns of a run. */
export interface AuditResult
  extends Pick<
    Run,
    | "run_id"
    | "status"
    | "error_code"
    | "reason"
    | "encoding"
    | "blacklist_entries"
    | "total"
    | Outcome
    | "report"
  > {
  /** An earlier run did this work, and nothing was added. */
  readonly alreadyDone: boolean;
}

export function toResult(row: Row, alreadyDone: boolean): AuditResult {
  return {
    run_id: String(row.run_id),
    status: row.status === "audited" ? "audited" : "refused",
    error_code: row.error_code?.toString(),
    reason: row.reason?.toString(),
    encoding: row.encoding?.toString(),
    blacklist_entries: Number(row.blacklist_entries),
    total: Number(row.total),
    good: Number(row.good),
    blocked: Number(row.blocked),
    failed: Number(row.failed),
    report: String(row.report),
    alreadyDone,
  };
}

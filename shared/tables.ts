import auditRecords from "./tables/audit_records.json" with { type: "json" };
import auditRuns from "./tables/audit_runs.json" with { type: "json" };
import deadLetters from "./tables/dead_letters.json" with { type: "json" };
import eventsFlat from "./tables/events_flat.json" with { type: "json" };
import eventsRaw from "./tables/events_raw.json" with { type: "json" };
import failedRows from "./tables/failed_rows.json" with { type: "json" };
import iso20022Flat from "./tables/iso20022_flat.json" with { type: "json" };
import mtFlat from "./tables/mt_flat.json" with { type: "json" };
import mtNested from "./tables/mt_nested.json" with { type: "json" };
import paymentRecords from "./tables/payment_records.json" with { type: "json" };
import statementEntryRecords from "./tables/statement_entry_records.json" with { type: "json" };
import statementRecords from "./tables/statement_records.json" with { type: "json" };

/** Spelt as BigQuery's API returns them. Only its own schema detection chooses FLOAT. */
export type ColumnType =
  | "STRING"
  | "BYTES"
  | "INTEGER"
  | "NUMERIC"
  | "FLOAT"
  | "BOOLEAN"
  | "DATE"
  | "TIME"
  | "TIMESTAMP"
  | "JSON";

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly mode?: "REQUIRED" | "NULLABLE";
  readonly description: string;
}

/** A table's definition. It lives in `tables/*.json`, where Terraform reads it too. */
export interface Table {
  readonly name: string;
  readonly description: string;
  /** Rows that agree in these columns are one row, stored twice. */
  readonly key: readonly string[];
  /** Of rows with one key, the greatest value here counts. Without it the first published does. */
  readonly newest?: string;
  readonly partition: string;
  /** Repeats share their partition, so the view can group by it too and keep date filters cheap. */
  readonly keyFixesPartition?: boolean;
  readonly clustering: readonly string[];
  /** The view that shows each key once. */
  readonly uniqueView?: string;
  /** flatten adds columns to these. */
  readonly grows?: boolean;
  readonly columns: readonly Column[];
}

const DEFINITIONS = {
  mt_nested: mtNested,
  events_raw: eventsRaw,
  failed_rows: failedRows,
  mt_flat: mtFlat,
  iso20022_flat: iso20022Flat,
  events_flat: eventsFlat,
  payment_records: paymentRecords,
  statement_records: statementRecords,
  statement_entry_records: statementEntryRecords,
  audit_records: auditRecords,
  audit_runs: auditRuns,
  dead_letters: deadLetters,
};

export const TABLES = DEFINITIONS as Record<keyof typeof DEFINITIONS, Table>;

/** What every record has. The names are those of the columns of `audit_records`. */
interface Judged {
  /** The line of the file on which the record begins. */
  readonly line: number;
  /** The file's other columns, by heading. */
  readonly extra: Readonly<Record<string, string>> | undefined;
}

interface Transaction extends Judged {
  readonly transaction_id: string;
  readonly merchant_id: string;
  /** Exact decimal text. */
  readonly amount: string;
  readonly currency: string | undefined;
  /** ISO 8601 in UTC. */
  readonly timestamp: string;
}

export interface GoodRecord extends Transaction {
  readonly outcome: "good";
}

export interface BlockedRecord extends Transaction {
  readonly outcome: "blocked";
  readonly blacklist_entry: string;
}

export interface FailedRecord extends Judged {
  readonly outcome: "failed";
  readonly transaction_id: string | undefined;
  readonly merchant_id: string | undefined;
  readonly raw_line: string;
  readonly error_code: string;
  readonly error_reason: string;
  readonly blacklisted: boolean;
  readonly blacklist_entry: string | undefined;
}

export type AuditRecord = GoodRecord | BlockedRecord | FailedRecord;
export type Outcome = AuditRecord["outcome"];

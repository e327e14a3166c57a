import type { Sources } from "./sources.ts";

export interface ReportMapping {
  readonly kind: "statement" | "interim" | "notification";
  /** The path to the accounts' reports. Without it, the message is one. */
  readonly reports?: string;
  /** The path from a report to its entries. Without it, the report is one. */
  readonly entries?: string;
  /** The debit or credit mark, where the message type itself says it. */
  readonly mark?: "D" | "C";
  readonly sources?: Sources;
}

const MT_CONFIRMATION: Sources = {
  entryMoney: "32A",
  entryValueDate: "32A/Date",
  bookingDate: "13D/Date",
  ownerReference: "21/Reference",
  bankReference: "20/Reference",
  description: "72/Narrative",
  detailUetr: "block3/121",
};

export const REPORTS: Record<string, ReportMapping> = {
  "900": { kind: "notification", mark: "D", sources: MT_CONFIRMATION },
  "910": {
    kind: "notification",
    mark: "C",
    sources: { ...MT_CONFIRMATION, payer: "50A 50F 50K 50 52A 52D", payerAgent: "52A 52D" },
  },
  "940": { kind: "statement", entries: "Loop_61" },
  "942": { kind: "interim", entries: "Loop_61" },
  "950": { kind: "statement", entries: "Loop_61" },
  "camt.052": { kind: "interim", reports: "Rpt", entries: "Ntry" },
  "camt.053": { kind: "statement", reports: "Stmt", entries: "Ntry" },
  "camt.054": { kind: "notification", reports: "Ntfctn", entries: "Ntry" },
};

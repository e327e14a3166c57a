import type { BankDocument } from "../../../shared/documents.ts";
import { deriveId } from "../../../shared/hash.ts";
import type { Row } from "../../../shared/ports.ts";
import { TABLES, type Table } from "../../../shared/tables.ts";
import { allowance } from "./allowance.ts";
import { isTrue } from "./cells.ts";
import { entryOf } from "./entries.ts";
import { PAYMENTS, type PaymentMapping } from "./mapping/payments.ts";
import { REPORTS, type ReportMapping } from "./mapping/reports.ts";
import { reportedAccount } from "./parties.ts";
import { paymentOf } from "./payments.ts";
import { Scope } from "./scope.ts";
import { statementOf } from "./statements.ts";

export interface TableRows {
  readonly table: Table;
  readonly rows: Row[];
}

/**
 * The rows of `payments`, `statements` and `statement_entries` that a message gives.
 * Other message types give none, and nor does the copy attached to an ACK or NAK.
 */
export function businessRows(document: BankDocument): TableRows[] {
  // Every version of an ISO 20022 message has one mapping.
  const type = document.message_type.split(".", 2).join(".");
  const payments = Object.hasOwn(PAYMENTS, type) && PAYMENTS[type];
  if (payments) return paymentRows(document, payments);
  const reports = Object.hasOwn(REPORTS, type) && REPORTS[type];
  return reports ? reportRows(document, reports) : [];
}

function paymentRows(document: BankDocument, mapping: PaymentMapping): TableRows[] {
  const message = Scope.of(document, mapping.sources);
  const content = contentId(document);
  const allowed = allowance();
  const heading = headingOf(document, message);
  const rows = message.each(mapping.transactions).map((transaction, index) =>
    allowed({
      id: `${content}-${index + 1}`,
      position: index + 1,
      ...heading,
      ...paymentOf(transaction, mapping),
    }),
  );
  return [{ table: TABLES.payment_records, rows }];
}

function reportRows(document: BankDocument, mapping: ReportMapping): TableRows[] {
  const content = contentId(document);
  const allowed = allowance();
  const isStatement = mapping.kind !== "notification";
  const reports = withFurtherStatements(document)
    .flatMap((one) => Scope.of(one, mapping.sources).each(mapping.reports))
    .map((report, index) => {
      const id = `${content}-${index + 1}`;
      const heading = { ...headingOf(document, report), kind: mapping.kind };
      const account = reportedAccount(report.find("account"));
      const owner = { account, currency: report.text("accountCurrency") };
      const entries = report.each(mapping.entries).map((entry, at) =>
        allowed({
          id: `${id}-${at + 1}`,
          statement_id: isStatement ? id : undefined,
          position: at + 1,
          ...heading,
          ...entryOf(entry, owner, mapping),
        }),
      );
      const statements = isStatement
        ? [allowed({ id, ...heading, ...statementOf(report, owner, entries) })]
        : [];
      return { statements, entries };
    });
  return [
    { table: TABLES.statement_records, rows: reports.flatMap(({ statements }) => statements) },
    { table: TABLES.statement_entry_records, rows: reports.flatMap(({ entries }) => entries) },
  ];
}

/** Each statement of an MT that holds several, as a message of its own. */
function withFurtherStatements(document: BankDocument): BankDocument[] {
  if (document.format !== "mt") return [document];
  const further = document.further_statements ?? [];
  return [document, ...further.map((block4) => ({ ...document, block4 }))];
}

/** Of the message alone: what a file or an interface puts around it may differ between copies. */
function contentId(document: BankDocument): string {
  const { message_type, block1, block2, block3, block4, block5, AppHdr, Document } = document;
  const body = document.further_statements ? [block4, document.further_statements] : block4;
  return deriveId(message_type, block1, block2, block3, body, block5, AppHdr, Document);
}

function headingOf(document: BankDocument, scope: Scope): Row {
  // An MT trailer marks by being there, even empty.
  const isMarked =
    document.format === "mt"
      ? scope.find("duplicateMark") !== undefined
      : isTrue(scope.text("duplicateMark")) || /^(?:DUPL|CODU)$/.test(scope.text("copyMark") ?? "");
  return {
    format: document.format,
    message_type: document.message_type,
    sender: document.sender,
    receiver: document.receiver,
    message_reference: scope.text("messageReference"),
    possible_duplicate: isMarked,
  };
}

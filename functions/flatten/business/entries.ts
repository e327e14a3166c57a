import type { Part } from "../../../shared/documents.ts";
import type { Row } from "../../../shared/ports.ts";
import { dateOf, isTrue, moneyOf, remittanceOf, signed, uetrOf } from "./cells.ts";
import { readInformation } from "./field-86.ts";
import type { ReportMapping } from "./mapping/reports.ts";
import type { Source } from "./mapping/sources.ts";
import { type Party, partyIn } from "./parties.ts";
import { listOf, textAt, textOf } from "./paths.ts";
import type { Scope } from "./scope.ts";

export interface Account {
  readonly account: string | undefined;
  readonly currency: string | undefined;
}

export interface Entry extends Row {
  currency: string | undefined;
  amount: string | undefined;
  status: string | undefined;
}

/** An MT mark names what is reversed; ISO 20022's indicator is the direction of the entry itself. */
export const MARKS = new Map<string | undefined, Mark>([
  ["C", { sign: 1 }],
  ["D", { sign: -1 }],
  ["RC", { sign: -1, reverses: true }],
  ["RD", { sign: 1, reverses: true }],
  ["EC", { sign: 1, expected: true }],
  ["ED", { sign: -1, expected: true }],
  ["CRDT", { sign: 1 }],
  ["DBIT", { sign: -1 }],
]);

interface Mark {
  readonly sign: 1 | -1;
  readonly reverses?: boolean;
  readonly expected?: boolean;
}

const STATUSES = new Map<string | undefined, string>([
  ["BOOK", "booked"],
  ["PDNG", "pending"],
  ["FUTR", "future"],
  ["INFO", "information"],
]);

/** The business columns of one entry, however many transactions it books. */
export function entryOf(entry: Scope, owner: Account, mapping: ReportMapping): Entry {
  const mark = MARKS.get(mapping.mark ?? entry.text("mark"));
  const money = moneyOf(entry.find("entryMoney"));
  const isReversal = mark?.reverses ?? isTrue(entry.text("reversal"));
  const status = entry.format === "mt" ? (mark?.expected ? "PDNG" : "BOOK") : entry.text("status");
  // The first versions of ISO 20022 have no NtryDtls around the transactions.
  const batches = entry.own("NtryDtls") ? entry.each("NtryDtls") : [entry];
  const { transactions, count } = transactionsOf(entry, batches);
  const shared = (source: Source) => common(transactions, (one) => one.text(source));
  // Some banks write a field 86 for each line.
  const information = textOf(listOf(entry.find("information")).map(narrativeOf));
  const isPaid = mark && mark.sign > 0 !== isReversal;
  const coded = readInformation(information, owner.account, isPaid);
  const others = coded
    ? [coded]
    : transactions.map((one) => counterparty(one, owner, mark, isReversal));
  const remittance = common(transactions, (one) => remittanceOf(one.find("remittance")));
  return {
    account: owner.account,
    value_date: dateOf(entry.find("entryValueDate")),
    booking_date: dateOf(entry.find("bookingDate")),
    currency: money.currency ?? owner.currency,
    amount: signed(money.amount, mark?.sign),
    is_reversal: isReversal,
    status: STATUSES.get(status) ?? status,
    reference: shared("ownerReference") ?? common(batches, (one) => one.text("batchReference")),
    bank_reference: entry.text("bankReference") ?? shared("detailBankReference"),
    end_to_end_id: coded?.endToEndId ?? shared("detailEndToEndId"),
    uetr: uetrOf(coded?.uetr ?? shared("detailUetr")),
    transaction_code: transactionCodeOf(entry.find("transactionCode")),
    description:
      information ?? entry.text("description") ?? shared("detailDescription") ?? remittance,
    remittance: coded?.remittance ?? remittance,
    counterparty_name: common(others, (party) => party.name),
    counterparty_account: common(others, (party) => party.account),
    counterparty_agent: common(others, (party) => party.agent),
    transaction_count: count || undefined,
  };
}

/** An entry that lists none of its transactions, or only some, has to speak for itself. */
function transactionsOf(entry: Scope, batches: Scope[]): { transactions: Scope[]; count: number } {
  const listed = batches.flatMap((batch) => batch.each("TxDtls"));
  const stated = batches.reduce((total, batch) => {
    const size = /^\d{1,9}$/.exec(batch.text("batchSize") ?? "")?.[0];
    return total + Math.max(Number(size ?? 0), listOf(batch.own("TxDtls")).length);
  }, 0);
  return { transactions: stated > 0 && listed.length === stated ? listed : [entry], count: stated };
}

function narrativeOf(field: Part): string {
  return textAt(field, "Narrative Unparsed") ?? "";
}

function transactionCodeOf(part: Part | undefined): string | undefined {
  const joined = (paths: string[], separator: string) =>
    paths.flatMap((path) => textAt(part, path) ?? []).join(separator);
  return (
    joined(["Transaction_Type", "Identification_Code"], "") ||
    joined(["Domn/Cd", "Domn/Fmly/Cd", "Domn/Fmly/SubFmlyCd"], "/") ||
    textAt(part, "Prtry/Cd")
  );
}

/** What all agree on. One transaction's value does not stand for an entry that books several. */
function common<T>(all: readonly T[], read: (one: T) => string | undefined): string | undefined {
  const [first, ...rest] = all.map(read);
  return rest.every((value) => value === first) ? first : undefined;
}

/** The side that is not the account's owner. A reversal or a return keeps the original's roles. */
function counterparty(
  transaction: Scope,
  owner: Account,
  mark: Mark | undefined,
  isReversal: boolean,
): Party {
  const payer = partyIn(transaction, "payer");
  const payee = partyIn(transaction, "payee");
  const [ownerPays, ownerIsPaid] = [payer, payee].map(
    ({ account }) => account !== undefined && account === owner.account,
  );
  if (ownerPays !== ownerIsPaid && transaction.format !== "mt") return ownerPays ? payee : payer;
  if (!mark) return {};
  const goesBack = isReversal || transaction.find("detailReturn") !== undefined;
  return mark.sign > 0 !== goesBack ? payer : payee;
}

import type { Row } from "../../../shared/ports.ts";
import { dateOf, isTrue, moneyOf, remittanceOf, signed, uetrOf } from "./cells.ts";
import type { ReportMapping } from "./mapping.ts";
import { type Party, partyIn } from "./parties.ts";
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
  const details = [...entry.each("NtryDtls/TxDtls"), ...entry.each("TxDtls")];
  const batches = entry.each("NtryDtls");
  const transactions = details.length > 0 ? details : batches.length > 0 ? batches : [entry];
  const shared = (read: (transaction: Scope) => string | undefined) => common(transactions, read);
  const others = transactions.map((one) => counterparty(one, owner, mark, isReversal));
  const remittance = shared((one) => remittanceOf(one.find("remittance")));
  return {
    account: owner.account,
    value_date: dateOf(entry.find("entryValueDate")),
    booking_date: dateOf(entry.find("bookingDate")),
    currency: money.currency ?? owner.currency,
    amount: signed(money.amount, mark?.sign),
    is_reversal: isReversal,
    status: STATUSES.get(status) ?? status,
    reference:
      shared((one) => one.text("ownerReference")) ??
      common([...batches, entry].slice(0, batches.length || 1), (one) =>
        one.text("ownerReference"),
      ),
    bank_reference: entry.text("bankReference") ?? shared((one) => one.text("detailBankReference")),
    end_to_end_id: shared((one) => one.text("detailEndToEndId")),
    uetr: uetrOf(shared((one) => one.text("detailUetr"))),
    description:
      entry.text("description") ?? shared((one) => one.text("detailDescription")) ?? remittance,
    remittance,
    counterparty_name: common(others, (party) => party.name),
    counterparty_account: common(others, (party) => party.account),
    counterparty_agent: common(others, (party) => party.agent),
    transaction_count: details.length || undefined,
  };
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

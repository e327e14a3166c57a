import type { Part } from "../../../shared/documents.ts";
import type { Row } from "../../../shared/ports.ts";
import { dateOf, type Money, moneyOf, negated, signed, sum } from "./cells.ts";
import { type Account, type Entry, MARKS } from "./entries.ts";
import { listOf, partAt, textAt } from "./paths.ts";
import type { Scope } from "./scope.ts";

interface Balance extends Money {
  readonly date: string | undefined;
  readonly type: "final" | "intermediate";
}

type Balances = readonly [opening: Balance | undefined, closing: Balance | undefined];

/** These move no booked balance. */
const NOT_BOOKED = new Set<string | undefined>(["pending", "future", "information"]);

/** The business columns of one statement, or of one page of it. */
export function statementOf(report: Scope, owner: Account, entries: readonly Entry[]): Row {
  const [opening, closing] =
    report.format === "mt" ? mtBalances(report) : isoBalances(report, owner);
  const booked = entries.filter(({ status }) => !NOT_BOOKED.has(status));
  const currency = owner.currency ?? booked[0]?.currency;
  const isForeign = (money: Money | undefined) => (money?.currency ?? currency) !== currency;
  const total = booked.some(isForeign) ? undefined : sum(booked.map(({ amount }) => amount));
  const isMixed = [opening, closing, ...booked].some(isForeign);
  const expected = isMixed ? undefined : sum([opening?.amount, total]);
  const difference = sum([closing?.amount, expected && negated(expected)]);
  // Amounts in several currencies have no difference, yet they are known not to add up.
  const isKnown = difference !== undefined || (isMixed && opening && closing);
  const page = report.text("page") ?? "";
  return {
    reference: report.text("statementReference"),
    account: owner.account,
    currency,
    statement_number: report.text("statementNumber")?.replace(/^0+(?=\d)/, ""),
    page: /^\d{1,9}$/.test(page) ? Number(page) : undefined,
    opening_date: opening?.date,
    opening_balance: opening?.amount,
    opening_type: opening?.type,
    closing_date: closing?.date,
    closing_balance: closing?.amount,
    closing_type: closing?.type,
    entry_count: entries.length,
    entry_sum: total,
    difference,
    reconciles: isKnown ? difference === "0" : undefined,
  };
}

function mtBalances(report: Scope): Balances {
  const balance = (tag: string, at: number) =>
    balanceOf(listOf(report.own(`${tag}F`)).at(at), "final") ??
    balanceOf(listOf(report.own(`${tag}M`)).at(at), "intermediate");
  // An export may run several days together, each with its balances.
  return [balance("60", 0), balance("62", -1)];
}

/** Booked balances only. Between the pages of a statement, an interim one closes and opens. */
function isoBalances(report: Scope, { currency }: Account): Balances {
  const all = listOf(report.own("Bal"));
  const ofType = (code: string) => {
    const found = all.filter((one) => textAt(one, "Tp/CdOrPrtry/Cd Tp/Cd") === code);
    const inCurrency = found.filter((one) => textAt(one, "Amt/Ccy") === currency);
    return (inCurrency.length > 0 ? inCurrency : found).map((one) => {
      const isIntermediate = code === "ITBD" || textAt(one, "Tp/SubTp/Cd") === "INTM";
      return balanceOf(one, isIntermediate ? "intermediate" : "final");
    });
  };
  const interim = ofType("ITBD");
  const closing = ofType("CLBD").at(-1) ?? interim.pop();
  return [ofType("OPBD")[0] ?? ofType("PRCD")[0] ?? interim[0], closing];
}

function balanceOf(part: Part | undefined, type: Balance["type"]): Balance | undefined {
  if (part === undefined) return undefined;
  const { currency, amount } = moneyOf(partAt(part, "Amt") ?? part);
  const sign = MARKS.get(textAt(part, "D_C_Mark CdtDbtInd"))?.sign;
  return { currency, amount: signed(amount, sign), date: dateOf(partAt(part, "Date Dt")), type };
}

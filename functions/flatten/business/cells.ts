import type { Part } from "../../../shared/documents.ts";
import { toDate, toNumeric } from "../../../shared/values.ts";
import { listOf, partAt, textAt, textOf } from "./paths.ts";

export interface Money {
  readonly currency: string | undefined;
  readonly amount: string | undefined;
}

/** NUMERIC has nine decimals, so in these units every amount is a whole number. */
const DECIMALS = 9;

/** An MT field with an amount, or an ISO 20022 amount. */
export function moneyOf(part: Part | undefined): Money {
  const written = textAt(part, "Amount") ?? textOf(listOf(part)[0]);
  // Neither standard has exponents.
  const amount = written && !/e/i.test(written) ? toNumeric(written) : undefined;
  return { currency: textAt(part, "Currency Ccy"), amount: amount && sum([amount]) };
}

/** Both standards give a sign by a mark. With a minus sign as well, the direction is unknown. */
export function signed(amount: string | undefined, sign: 1 | -1 | undefined): string | undefined {
  if (amount === undefined || sign === undefined) return undefined;
  if (amount.startsWith("-")) return sign < 0 ? amount : undefined;
  return sign < 0 ? negated(amount) : amount;
}

export function negated(amount: string): string {
  if (amount.startsWith("-")) return amount.slice(1);
  return amount === "0" ? amount : `-${amount}`;
}

/** The exact sum, without needless zeros. Undefined if a term is, or if NUMERIC cannot hold it. */
export function sum(amounts: readonly (string | undefined)[]): string | undefined {
  let units = 0n;
  for (const amount of amounts) {
    if (amount === undefined) return undefined;
    const [whole, fraction = ""] = amount.split(".");
    units += BigInt(whole + fraction.padEnd(DECIMALS, "0"));
  }
  return toNumeric(`${units}e-${DECIMALS}`);
}

/** The day as the sender wrote it, whatever time or zone follows. */
export function dateOf(part: Part | undefined): string | undefined {
  const written = textAt(part, "Dt DtTm") ?? textOf(part) ?? "";
  return /^.{10}(?:$|[TZ+ -])/.test(written) ? toDate(written.slice(0, 10)) : undefined;
}

export function isTrue(text: string | undefined): boolean {
  return text === "true" || text === "1";
}

/** UUIDs are compared without regard to case, and SQL's `=` is not. */
export function uetrOf(text: string | undefined): string | undefined {
  return text?.toLowerCase();
}

/** The free text of ISO 20022's remittance information, else the references in its structure. */
export function remittanceOf(part: Part | undefined): string | undefined {
  if (typeof part === "string") return textOf(part);
  const structured = listOf(part).flatMap((one) => listOf(partAt(one, "Strd")));
  const references = structured.map(
    (one) => textAt(one, "CdtrRefInf/Ref CdtrRefInf/CdtrRef RfrdDocInf/Nb AddtlRmtInf") ?? "",
  );
  return textAt(part, "Ustrd") ?? textOf(references);
}

/** A full line was cut wherever it happened to end, so the next one runs on. */
export function joinWrapped(lines: readonly string[], width: number, gap: string): string {
  return lines.map((line) => (line.length >= width ? line : line.trimEnd() + gap)).join("");
}

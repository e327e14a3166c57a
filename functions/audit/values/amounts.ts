import { toNumeric } from "../../../shared/values.ts";
import { narrowed, trimmed } from "../csv/cells.ts";
import { isCurrency } from "./currencies.ts";
import { Fault, quoted } from "./fault.ts";

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export interface Amount {
  /** Decimal text with a point, as NUMERIC holds it. */
  readonly value: string;
  readonly currency: string | undefined;
}

interface Written {
  readonly digits: string;
  readonly negative: boolean;
  readonly currency: string | undefined;
}

/** What stands before the number, the number with its separators, and what stands after. */
const PARTS = /^(\D*?)((?:(?<!\p{L})[.,])?\d(?:[\d.,'’\s]*\d)?[.,]?)(\D*)$/u;
/** The Swiss `5.-` and the German `5,–` are whole amounts. */
const NO_CENTS = /(?<=\d[.,])[-–—]{1,2}(?!\d)/;
const LONGEST_AMOUNT = 200;
const USUAL = { point: /^[1-9]\d{0,28}(?:\.\d\d?)?$/, comma: /^[1-9]\d{0,28}(?:,\d\d?)?$/ };

/** Thousands come in threes; India groups the higher digits in twos. */
const number = (separator: string, mark: string): RegExp =>
  new RegExp(
    `^(?:\\d*|[1-9]\\d{0,2}([${separator}'’\\s])(?:(?:\\d{3}\\1)*|(?:\\d\\d\\1)+)\\d{3})(?:[${mark}]\\d*)?$`,
  );
const NUMBERS = { point: number(",", "."), comma: number(".", ",") };

/** An exact positive amount. */
export function readAmount(cell: string, mark: DecimalMark): Amount | Fault {
  if (!USUAL[mark].test(cell)) return readUnusual(trimmed(cell), mark);
  return { value: mark === "point" ? cell : cell.replace(",", "."), currency: undefined };
}

function readUnusual(text: string, mark: DecimalMark): Amount | Fault {
  if (text === "") return new Fault("missing_amount", "the amount is missing");
  const fault = (code: string, why: string): Fault =>
    new Fault(code, `the amount ${quoted(text)} ${why}`);
  const written = takeApart(text);
  const decimal = written && toDecimal(written.digits, mark);
  if (!written || !decimal) return fault("invalid_amount", whyNoNumber(text, mark));
  if (written.negative || !/[1-9]/.test(decimal))
    return fault("amount_not_positive", "is not positive");
  const value = toNumeric(decimal);
  if (value) return { value, currency: written.currency };
  return fault(
    "amount_out_of_range",
    "has more than 29 digits before the decimal mark or 9 after it",
  );
}

/** The number under each of DECIMAL_MARKS, or undefined where it is none. */
export function amountReadings(cell: string): (string | undefined)[] {
  if (USUAL.point.test(cell)) return [cell, cell.includes(".") ? undefined : cell];
  if (USUAL.comma.test(cell)) return [undefined, cell.replace(",", ".")];
  const digits = takeApart(trimmed(cell))?.digits;
  return DECIMAL_MARKS.map((mark) => digits && toDecimal(digits, mark));
}

export function looksLikeAmount(cell: string): boolean {
  return amountReadings(cell).some(Boolean);
}

function takeApart(text: string): Written | undefined {
  const [, before = "", digits, after = ""] =
    (text.length <= LONGEST_AMOUNT && PARTS.exec(narrowed(text).replace(NO_CENTS, "00"))) || [];
  if (digits === undefined) return undefined;
  if (before === "" && after === "") return { digits, negative: false, currency: undefined };
  const [first, last] = [before, after].map((side) => side.replace(/[-+−–()\s\p{Cf}]/gu, ""));
  const currency = first || last || undefined;
  if ((first && last) || (currency && !isCurrency(currency))) return undefined;
  // Accountants put a negative amount in brackets, or its sign behind it.
  return { digits, negative: /[-−–()]/.test(before + after), currency };
}

function toDecimal(digits: string, mark: DecimalMark): string | undefined {
  if (!NUMBERS[mark].test(digits)) return undefined;
  const at = digits.indexOf(mark === "point" ? "." : ",");
  const whole = (at < 0 ? digits : digits.slice(0, at)).replace(/^0+|\D/g, "") || "0";
  return at < 0 || at === digits.length - 1 ? whole : `${whole}.${digits.slice(at + 1)}`;
}

function whyNoNumber(text: string, mark: DecimalMark): string {
  if (looksLikeAmount(text)) return `does not fit this file's decimal ${mark}`;
  const scientific = /^[+-]?[\d.,]+e[+-]?\d+$/i.test(text);
  return scientific ? "is in scientific notation, so it may have lost digits" : "is not a number";
}

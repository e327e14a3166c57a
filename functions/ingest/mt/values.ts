import { isRealDate } from "../../../shared/values.ts";

/** SWIFT's own window: 80 to 99 are the last century's. */
const FIRST_YEAR = 1980;

/** A kind of component. `read` gives undefined for digits that no calendar or clock has. */
export interface Kind {
  readonly pattern: string;
  readonly read?: (text: string, field: string) => string | undefined;
}

export const DATES_AND_TIMES: Readonly<Record<string, Kind>> = {
  YYMMDD: { pattern: "\\d{6}", read: shortDate },
  YYYYMMDD: { pattern: "\\d{8}", read: (text) => date(pair(text, 0) * 100 + pair(text, 2), text) },
  MMDD: { pattern: "\\d{4}", read: entryDate },
  HHMM: { pattern: "\\d{4}", read: time },
  HHMMSS: { pattern: "\\d{6}", read: time },
  YYMMDDHHMM: { pattern: "\\d{10}", read: dateAndTime },
  OFFSET: { pattern: "\\d\\d(?:\\d\\d)?", read: (text) => time(text.padEnd(4, "0"))?.slice(0, 5) },
};

export const DECIMAL: Kind = { pattern: " *(?:\\d+(?:,\\d*)?|,\\d+)", read: decimal };

/** Padding goes; the decimals stay as they were written. */
function decimal(padded: string): string {
  const text = padded.trimStart();
  const comma = text.indexOf(",");
  const end = comma === -1 ? text.length : comma;
  let start = 0;
  while (start < end - 1 && text[start] === "0") start++;
  const whole = end === 0 ? "0" : text.slice(start, end);
  return end >= text.length - 1 ? whole : `${whole}.${text.slice(end + 1)}`;
}

function shortDate(text: string): string | undefined {
  return date(fullYear(text), text);
}

/** It has no year, so it takes the one nearest to the value date with which its field begins. */
function entryDate(text: string, field: string): string | undefined {
  const monthsAhead = pair(text, 0) - pair(field, 2);
  return date(fullYear(field) + Number(monthsAhead < -6) - Number(monthsAhead > 6), text);
}

function fullYear(text: string): number {
  const year = 1900 + pair(text, 0);
  return year < FIRST_YEAR ? year + 100 : year;
}

/** The text ends with the month and the day. */
function date(year: number, text: string): string | undefined {
  const at = text.length - 4;
  if (year < 1000 || !isRealDate(year, pair(text, at), pair(text, at + 2))) return undefined;
  return `${year}-${text.slice(at, at + 2)}-${text.slice(at + 2)}`;
}

function time(text: string): string | undefined {
  const seconds = text.slice(4) || "00";
  if (pair(text, 0) > 23 || pair(text, 2) > 59 || pair(seconds, 0) > 59) return undefined;
  return `${text.slice(0, 2)}:${text.slice(2, 4)}:${seconds}`;
}

function dateAndTime(text: string): string | undefined {
  const [day, clock] = [shortDate(text.slice(0, 6)), time(text.slice(6))];
  return day && clock && `${day}T${clock}`;
}

function pair(digits: string, at: number): number {
  return (digits.charCodeAt(at) - 48) * 10 + digits.charCodeAt(at + 1) - 48;
}

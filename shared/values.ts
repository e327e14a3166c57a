const NUMERIC_INTEGER_DIGITS = 29;
const NUMERIC_DECIMALS = 9;
const PLAIN_NUMERIC = /^-?\d{1,29}(?:\.\d{1,9})?$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,3}))?$/;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** A decimal as plain text for a NUMERIC column, or undefined if that would have to round it. */
export function toNumeric(text: string): string | undefined {
  if (PLAIN_NUMERIC.test(text)) return text;
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole = "", fraction = "", exponent = "0"] = match;
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, "0");
  const integer = digits.slice(0, Math.max(point, 0)).replace(/^0+/, "") || "0";
  const tail = digits.slice(Math.max(point, 0));
  if (integer.length > NUMERIC_INTEGER_DIGITS) return undefined;
  if (/[^0]/.test(tail.slice(NUMERIC_DECIMALS))) return undefined;
  const decimals = tail.slice(0, NUMERIC_DECIMALS).replace(/0+$/, "");
  return `${sign === "-" ? "-" : ""}${integer}${decimals && `.${decimals}`}`;
}

/** Whether the calendar has this day, in the years that BigQuery's types hold. */
export function isRealDate(year: number, month: number, day: number): boolean {
  const leapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = (DAYS_IN_MONTH[month - 1] ?? 0) + Number(leapDay);
  return year >= 1 && year <= 9999 && day >= 1 && day <= days;
}

/** The text itself if it is a real day written `YYYY-MM-DD`. */
export function toDate(text: string): string | undefined {
  const real =
    /^\d{4}-\d\d-\d\d$/.test(text) &&
    isRealDate(Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8)));
  return real ? text : undefined;
}

/** The text itself if it is a time of day written `HH:MM:SS`, with up to six decimals. */
export function toTime(text: string): string | undefined {
  return /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?$/.test(text) ? text : undefined;
}

/**
 * An ISO 8601 time in UTC, or undefined if it is not an instant that TIMESTAMP holds exactly.
 * A time with no zone is no instant.
 */
export function toTimestamp(text: string): string | undefined {
  const match = /^(.{10})[T ](.{8})(\.\d{1,6})?0*(Z|[+-]\d\d:\d\d)$/.exec(text);
  if (!match) return undefined;
  const [, date = "", time = "", fraction = "", zone] = match;
  if (!toDate(date) || !toTime(time)) return undefined;
  if (zone === "Z") return `${date}T${time}${fraction}Z`;
  const utc = new Date(`${date}T${time}${zone}`);
  const year = utc.getUTCFullYear();
  return year >= 1 && year <= 9999 ? `${utc.toISOString().slice(0, 19)}${fraction}Z` : undefined;
}

/** Microseconds since 1970 as an ISO 8601 time in UTC, with three decimals or six. */
export function timestampOf(microseconds: bigint): string {
  const rest = ((microseconds % 1000n) + 1000n) % 1000n;
  const time = new Date(Number((microseconds - rest) / 1000n)).toISOString();
  return rest === 0n ? time : time.replace("Z", `${String(rest).padStart(3, "0")}Z`);
}

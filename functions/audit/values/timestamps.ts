import { narrowed, trimmed } from "../csv/cells.ts";
import { DATE_ORDERS, type DateOrder, readDates } from "./dates.ts";
import { Fault, quoted } from "./fault.ts";
import { instantsAt, instantsInRegion } from "./zones.ts";

export interface TimeRules {
  readonly dateOrder: DateOrder;
  readonly timeZone: string;
}

interface Written {
  readonly date: string;
  /** `HH:MM:SS`, or undefined if no clock shows it. */
  readonly time: string | undefined;
  readonly fraction: string;
  readonly zone: string | undefined;
}

/** Most files hold only this form. It knows the length of each month but a leap year's February. */
const USUAL =
  /^[12]\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?Z$/;
/** What spreadsheets and databases write. It is only a short cut past the patterns below. */
const PLAIN_TIME = /^[\d./-]{10} (?:[01]\d|2[0-3])(?::[0-5]\d){1,2}$/;
const YEAR_FIRST = /^\d{4}-/;
const DATE_AND_TIME =
  /^(.+?)(?:T|,? at | - |,? +|_|(?<=\d{4}):|-(?=\d\d\.\d\d\.))(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.?m\b\.?)? *(\S.*)?$/i;
/** C, Java and `date` put the year last: `Sat Jun 13 12:00:00 UTC 2026`. */
const YEAR_LAST = /^([a-z]{3} [a-z]{3} +\d\d?)( \d\d:.+)( \d{4})$/i;
const DAY_NUMBER = /^[3-6]\d{4}(?:[.,]\d+)?$/;
const COMPACT = /^(\d{8})[T ]?(\d\d)(\d\d)(\d\d)(?:[.,](\d+))?() ?(\D.*)?$/i;
/** Seconds, or thousandths or millionths of them, since 1970: the years 2001 to 2033. */
const UNIX_TIME = /^(1\d{9})(?:\.(\d+)|(\d{3}|\d{6}))?$/;
const LONGEST_TIMESTAMP = 100;

/**
 * The instant in ISO 8601 and UTC, to the microsecond. A time that states no zone is in its row's
 * or its heading's, and failing that in the file's.
 */
export function readTimestamp(
  cell: string,
  rowZone: string | undefined,
  rules: TimeRules,
): string | Fault {
  return USUAL.test(cell) ? cell : readUnusual(trimmed(cell), rowZone, rules);
}

function readUnusual(
  text: string,
  rowZone: string | undefined,
  { dateOrder: order, timeZone }: TimeRules,
): string | Fault {
  if (text === "") return new Fault("missing_timestamp", "the timestamp is missing");
  const fault = (why: string, code = "invalid_timestamp"): Fault =>
    new Fault(code, `the timestamp ${quoted(text)} ${why}`);
  const written = takeApart(text);
  const days = readDates(written.date);
  const date = days[DATE_ORDERS.indexOf(order)];
  if (!date && days.some(Boolean)) return fault(`does not fit this file's date order, ${order}`);
  if (!date && DAY_NUMBER.test(text)) {
    return fault("is a spreadsheet's day number: format the column as a date, and save it again");
  }
  if (!date || !written.time) return fault("is not a real date and time");

  const stated = written.zone ?? rowZone;
  const place = stated ?? timeZone;
  if (place === "UTC") return `${date}T${written.time}${written.fraction}Z`;
  const clock = Date.parse(`${date}T${written.time}Z`);
  const instants = stated ? instantsAt(clock, stated) : instantsInRegion(clock, timeZone);
  if (!instants) return fault(`has an unknown or ambiguous zone, ${quoted(place)}`);
  const [instant, other] = instants;
  if (instant === undefined) return fault(`was skipped when the clocks changed in ${place}`);
  if (other !== undefined) {
    return fault(`came twice when the clocks changed in ${place}`, "ambiguous_timestamp");
  }
  const utc = new Date(instant).toISOString();
  if (!/^(?!0000)\d/.test(utc)) return fault("is outside the years 1 to 9999");
  return `${utc.slice(0, 19)}${written.fraction}Z`;
}

/** The day under each of DATE_ORDERS. Undefined for ISO 8601, which no order changes. */
export function dateReadings(cell: string): readonly (string | undefined)[] | undefined {
  return YEAR_FIRST.test(cell) ? undefined : readDates(takeApart(trimmed(cell)).date);
}

export function looksLikeTimestamp(cell: string): boolean {
  return readDates(takeApart(trimmed(cell)).date).some(Boolean);
}

function takeApart(cell: string): Written {
  if (PLAIN_TIME.test(cell)) {
    return {
      date: cell.slice(0, 10),
      time: cell.slice(11).padEnd(8, ":00"),
      fraction: "",
      zone: undefined,
    };
  }
  // Newer systems put a narrow no-break space before AM and PM.
  const text = cell.length > LONGEST_TIMESTAMP ? "" : narrowed(cell);
  const unix = UNIX_TIME.exec(text);
  if (unix) {
    const [date = "", time] = new Date(Number(unix[1]) * 1000).toISOString().split(/[T.]/);
    return { date, time, fraction: microseconds(unix[2] ?? unix[3]), zone: "UTC" };
  }
  const match = DATE_AND_TIME.exec(text.replace(YEAR_LAST, "$1$3$2")) ?? COMPACT.exec(text);
  if (!match) return { date: text, time: "00:00:00", fraction: "", zone: undefined };
  const [, date = "", hour, minute = "", second = "00", fraction, half, zone] = match;
  const hours = hourOfDay(Number(hour), half);
  const real = hours < 24 && minute < "60" && second < "60";
  const time = real ? `${String(hours).padStart(2, "0")}:${minute}:${second}` : undefined;
  return { date, time, fraction: microseconds(fraction), zone: zone && withoutGloss(zone) };
}

function hourOfDay(hour: number, half: string | undefined): number {
  if (!half) return hour;
  return hour > 12 ? Number.NaN : (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0);
}

/** TIMESTAMP holds six decimals; .NET and Go write more. */
function microseconds(digits: string | undefined): string {
  return digits ? `.${digits.slice(0, 6)}` : "";
}

/** Java, JavaScript and Go name the zone after its offset, which alone decides. */
function withoutGloss(zone: string): string {
  return zone.replace(/(?<=\d|^Z)(?:\[.+\]| \(.+\)| [A-Z]{3,4})$/, "");
}

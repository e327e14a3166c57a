import { InputError } from "../../../shared/errors.ts";
import { isBlank, trimmed } from "../csv/cells.ts";
import type { Row } from "../csv/rows.ts";
import { placesOf, plain, type Rival, type Role, readHeading, rivalsOf } from "./headings.ts";

export const REQUIRED = ["transaction_id", "merchant_id", "amount", "timestamp"] as const;

/** Each record repeats the names of its other columns. */
const LONGEST_NAME = 300;
const MIDNIGHT = /[T ]0?0:00(?::00(?:\.0+)?)?$/;

/** The place of each column in a row, from 0. */
export interface Places extends Record<(typeof REQUIRED)[number], number> {
  /** Where the time of day has a column of its own, `timestamp` is the date's. */
  readonly time?: number;
  readonly zone?: number;
  readonly currency?: number;
}

export interface Columns extends Readonly<Places> {
  /** Undefined when the file has no header. */
  readonly headings: readonly string[] | undefined;
  readonly width: number;
  /** The other columns. One without a heading is kept only where it has a value. */
  readonly extra: readonly { place: number; name: string; named: boolean }[];
  readonly rivals: readonly Rival[];
  /** The line of a later header that could not be read, and which may have moved the columns. */
  readonly lostAt?: number;
  /** What the headings say of every row, as in `Amount (EUR)` and `Time (UTC)`. */
  readonly statedCurrency?: string;
  readonly statedZone?: string;
}

/** The required columns that a row does not name. */
export function missingColumns(cells: readonly string[]): string[] {
  const roles = new Set(cells.map((cell) => readHeading(cell)?.role));
  if (roles.has("date") || roles.has("time")) roles.add("timestamp");
  return REQUIRED.filter((role) => !roles.has(role));
}

/** The columns of a header that lacks none. */
export function namedColumns({ cells, line }: Row): Columns {
  const known = cells.map(readHeading);
  const first = (role: Role): number | undefined => placesOf(known, role)[0];
  const only = (role: Role): number => {
    const [place = 0, rival] = placesOf(known, role);
    if (rival === undefined) return place;
    const reason = `columns ${place + 1} and ${rival + 1} could both be ${role}: rename one of them`;
    throw new InputError("ambiguous_column", reason, { line });
  };
  const when = (["timestamp", "date"] as const).find((role) => first(role) !== undefined) ?? "time";
  const places = {
    transaction_id: only("transaction_id"),
    merchant_id: only("merchant_id"),
    amount: only("amount"),
    timestamp: only(when),
    time: when === "date" ? first("time") : undefined,
  };
  const rivals = rivalsOf(cells.map(plain), places.merchant_id);
  return {
    ...places,
    rivals: rivals.filter(({ place }) => place !== places.transaction_id),
    zone: first("zone"),
    currency: first("currency"),
    headings: cells,
    width: cells.length,
    extra: otherColumns(cells, Object.values(places)),
    statedCurrency: known[places.amount]?.unit,
    statedZone: known[places.time ?? places.timestamp]?.unit,
  };
}

/** The columns of a file with no header: the required ones in their usual order, then others. */
export function unnamedColumns(width: number): Columns {
  const places = { transaction_id: 0, merchant_id: 1, amount: 2, timestamp: 3 };
  const extra = otherColumns(Array<string>(width).fill(""), Object.values(places));
  return { ...places, headings: undefined, width, extra, rivals: [] };
}

/** The columns below a row that is no whole header, but may be one with names that we do not know. */
export function columnsBelow({ cells, line }: Row, columns: Columns): Columns {
  const words = cells.filter((cell) => /^\p{L}\D*$/u.test(trimmed(cell)));
  if (words.length < REQUIRED.length) return columns;
  const known = cells.map(readHeading);
  const named = REQUIRED.filter((role) => placesOf(known, role).length > 0);
  if (named.length < 2) {
    // It may as well be a bad record, so the rows below it stand unless their ids look swapped.
    const swapped = { place: columns.transaction_id, loose: true };
    const others = columns.rivals.filter(({ place }) => place !== swapped.place);
    return { ...columns, rivals: [...others, swapped] };
  }
  const unmoved = named.every((role) => placesOf(known, role).includes(columns[role]));
  return unmoved && named.some((role) => role.endsWith("_id"))
    ? columns
    : { ...columns, lostAt: line };
}

function otherColumns(headings: readonly string[], used: (number | undefined)[]): Columns["extra"] {
  const taken = new Set<string>();
  return headings.flatMap((heading, place) => {
    if (used.includes(place)) return [];
    const named = !isBlank(heading);
    let name = named ? heading.trim().slice(0, LONGEST_NAME).toWellFormed() : `column_${place + 1}`;
    while (taken.has(name)) name += `_${place + 1}`;
    taken.add(name);
    return [{ place, name, named }];
  });
}

export function timestampText(cells: readonly string[], { timestamp, time }: Places): string {
  const text = cells[timestamp] ?? "";
  if (time === undefined) return text;
  // Databases write a date with a midnight behind it, or a time with its date before it.
  const date = text.trim().replace(MIDNIGHT, "");
  const clock = cells[time]?.trim() ?? "";
  return clock.startsWith(date) ? clock : `${date} ${clock}`;
}

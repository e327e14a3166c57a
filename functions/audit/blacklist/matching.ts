import { looseCells, type Row } from "../csv/rows.ts";
import { otherReadings } from "../csv/western.ts";
import type { Columns } from "../table/columns.ts";
import { merchantKey } from "../values/merchant-ids.ts";
import type { Blacklist } from "./list.ts";

/** A list, and how the file that is screened against it was read. */
export interface Screen {
  readonly blacklist: Blacklist;
  readonly delimiter: string;
  /** The file's code page is a guess. */
  readonly guessed: boolean;
}

const NUMBER = /^\d+$/;

/** The entry that an id, given with its key, matches. */
export function findEntry(id: string, key: string, screen: Screen): string | undefined {
  const { entries } = screen.blacklist;
  const entry = entries.get(key);
  if (entry !== undefined || !screen.guessed) return entry;
  return otherReadings(id)
    .map((reading) => entries.get(merchantKey(reading)))
    .find(Boolean);
}

/**
 * An entry in another field that could be the merchant's. A row `fits` if its amount and its time
 * are in their places, which shows that the fields before them are too.
 */
export function findStray(
  row: Row,
  columns: Columns,
  screen: Screen,
  fits: boolean,
): string | undefined {
  const isWhole = columns.headings && row.cells.length === columns.width && row.lineCount === 1;
  if (fits && isWhole && columns.rivals.length === 0) return undefined;
  return suspects(row, columns, screen.delimiter, fits)
    .map((cell) => findEntry(cell, merchantKey(cell), screen))
    .find(Boolean);
}

function suspects(row: Row, columns: Columns, delimiter: string, fits: boolean): string[] {
  const { cells, flaw } = row;
  const { width, headings, merchant_id, amount, timestamp } = columns;
  const rivals = columns.rivals.flatMap(({ place, loose }) => {
    const cell = cells[place] ?? "";
    return loose && NUMBER.test(merchantKey(cell)) ? [] : [cell];
  });
  // Two stray quotes can enclose a record that is too damaged to look like one.
  const enclosed = row.text
    .split("\n")
    .slice(1)
    .map((line) => looseCells(line, delimiter))
    .flatMap((line) => (line.length >= width ? [line[merchant_id] ?? ""] : []));
  const isInPlace = fits
    ? cells.length >= width || merchant_id < Math.max(amount, timestamp)
    : cells.length === width && !flaw && !columns.lostAt;
  if (isInPlace && headings) return [...rivals, ...enclosed];
  const others = cells.filter((cell, place) => {
    if (place === amount && (fits || isInPlace)) return false;
    // Without a header the two ids may be the other way round, but a number after them is no id.
    return !(isInPlace && place > merchant_id && NUMBER.test(merchantKey(cell)));
  });
  return [...others, ...enclosed];
}

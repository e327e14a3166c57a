import type { Settings } from "../../shared/settings.ts";
import type { Blacklist } from "./blacklist.ts";
import { headOf, type TextFile } from "./csv/text-file.ts";
import type { AuditRecord } from "./records.ts";
import { readTable } from "./table/batches.ts";
import { type Columns, REQUIRED, timestampText } from "./table/columns.ts";
import { findLayout, type Layout } from "./table/layout.ts";
import { amountReadings, DECIMAL_MARKS, type DecimalMark } from "./values/amounts.ts";
import { Convention } from "./values/conventions.ts";
import { DATE_ORDERS, type DateOrder } from "./values/dates.ts";
import { dateReadings } from "./values/timestamps.ts";
import { judge, shapeFault } from "./verdicts.ts";

export const READING_SETTINGS = ["decimal_mark", "date_order", "time_zone", "encoding"] as const;
export type ReadingSettings = Settings<(typeof READING_SETTINGS)[number]>;

/** How a file was read. The names are those of the columns of `audit_runs`. */
export interface Reading {
  readonly gzip: boolean;
  readonly encoding: string;
  readonly delimiter: string;
  readonly header_line: number | undefined;
  readonly headings: Readonly<Record<string, string>> | undefined;
  readonly skipped_lines: number;
  readonly decimal_mark: DecimalMark | undefined;
  readonly date_order: DateOrder | undefined;
  readonly time_zone: string;
}

/** A file that can be audited: whatever would refuse it has been looked for. */
export interface Survey {
  readonly reading: Reading;
  readonly total: number;
  /** Reads the file again, and gives each record its outcome, in order and in batches. */
  screen(blacklist: Blacklist): AsyncIterable<AuditRecord[]>;
}

/** Reads a whole file for its layout and conventions, since the last row may settle the first. */
export async function survey(
  file: TextFile,
  settings: ReadingSettings,
  onRecords?: (count: number) => void,
): Promise<Survey> {
  const layout = findLayout(await headOf(file));
  const marks = new Convention("decimal_mark", DECIMAL_MARKS);
  const orders = new Convention("date_order", DATE_ORDERS);
  let total = 0;
  let lines = 0;
  let recordLines = 0;
  for await (const { columns, rows, linesRead } of readTable(file, layout)) {
    for (const row of rows) {
      recordLines += row.lineCount;
      if (shapeFault(row, columns, layout.usualWidth)) continue;
      const amount = row.cells[columns.amount] ?? "";
      marks.see(amountReadings(amount), amount, row.line);
      const timestamp = timestampText(row.cells, columns);
      orders.see(dateReadings(timestamp) ?? [], timestamp, row.line);
    }
    total += rows.length;
    lines = linesRead;
    onRecords?.(total);
  }
  const reading = {
    gzip: file.gzip,
    encoding: file.encoding,
    delimiter: layout.delimiter,
    header_line: layout.headerLine,
    headings: headingsOf(layout.columns),
    skipped_lines: lines - recordLines,
    decimal_mark: settings.decimal_mark ?? marks.settle(),
    date_order: settings.date_order ?? orders.settle(),
    time_zone: settings.time_zone,
  };
  return { reading, total, screen: (blacklist) => screen(file, layout, reading, blacklist) };
}

async function* screen(
  file: TextFile,
  layout: Layout,
  { decimal_mark, date_order, time_zone }: Reading,
  blacklist: Blacklist,
): AsyncGenerator<AuditRecord[]> {
  const { usualWidth } = layout;
  const rules = {
    blacklist,
    usualWidth,
    decimalMark: decimal_mark,
    dateOrder: date_order,
    timeZone: time_zone,
  };
  for await (const { columns, rows } of readTable(file, layout)) {
    if (rows.length > 0) yield rows.map((row) => judge(row, columns, rules));
  }
}

function headingsOf(columns: Columns): Reading["headings"] {
  const { headings, time } = columns;
  if (!headings) return undefined;
  const used = Object.fromEntries(REQUIRED.map((name) => [name, headings[columns[name]] ?? ""]));
  return time === undefined ? used : { ...used, time: headings[time] ?? "" };
}

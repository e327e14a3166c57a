import { readGivenSettings, type Settings } from "../../shared/settings.ts";
import type { TextFile } from "./csv/text-file.ts";
import type { Batch } from "./table/batches.ts";
import { type Columns, REQUIRED, timestampText } from "./table/columns.ts";
import type { Layout } from "./table/layout.ts";
import { amountReadings, DECIMAL_MARKS, type DecimalMark } from "./values/amounts.ts";
import { Convention } from "./values/conventions.ts";
import { DATE_ORDERS, type DateOrder } from "./values/dates.ts";
import { dateReadings } from "./values/timestamps.ts";
import { shapeFault } from "./verdicts.ts";

export const READING_SETTINGS = ["decimal_mark", "date_order", "time_zone", "encoding"] as const;
export type ReadingSettings = Settings<(typeof READING_SETTINGS)[number]>;

export function checkSettings(
  given: Readonly<Record<string, string | undefined>>,
): ReadingSettings {
  return readGivenSettings(READING_SETTINGS, given);
}

/** A CSV whose encoding and columns are known. */
export interface Csv {
  readonly file: TextFile;
  readonly layout: Layout;
  readonly settings: ReadingSettings;
}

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

/** Learns from a file's rows how it must be read. */
export class Survey {
  readonly #csv: Csv;
  readonly #marks = new Convention("decimal_mark", DECIMAL_MARKS);
  readonly #orders = new Convention("date_order", DATE_ORDERS);
  #lines = 0;
  #recordLines = 0;

  constructor(csv: Csv) {
    this.#csv = csv;
  }

  see({ columns, rows, linesRead }: Batch): void {
    this.#lines = linesRead;
    for (const row of rows) {
      this.#recordLines += row.lineCount;
      if (shapeFault(row, columns, this.#csv.layout.usualWidth)) continue;
      const amount = row.cells[columns.amount] ?? "";
      this.#marks.see(amountReadings(amount), amount, row.line);
      const timestamp = timestampText(row.cells, columns);
      const days = dateReadings(timestamp);
      if (days) this.#orders.see(days, timestamp, row.line);
    }
  }

  /** The reading that the rows so far call for. Throws if they leave a convention open. */
  settle(): Reading {
    const { file, layout, settings } = this.#csv;
    return {
      gzip: file.gzip,
      encoding: file.encoding,
      delimiter: layout.delimiter,
      header_line: layout.headerLine,
      headings: headingsOf(layout.columns),
      skipped_lines: this.#lines - this.#recordLines,
      decimal_mark: settings.decimal_mark ?? this.#marks.settle(),
      date_order: settings.date_order ?? this.#orders.settle(),
      time_zone: settings.time_zone,
    };
  }
}

function headingsOf(columns: Columns): Reading["headings"] {
  const { headings, time } = columns;
  if (!headings) return undefined;
  const used = Object.fromEntries(REQUIRED.map((name) => [name, headings[columns[name]] ?? ""]));
  return time === undefined ? used : { ...used, time: headings[time] ?? "" };
}

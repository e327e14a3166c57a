import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../shared/errors.ts";
import type { Blacklist } from "./blacklist/list.ts";
import { headOf, type TextFile } from "./csv/text-file.ts";
import { type Csv, type Reading, type ReadingSettings, Survey } from "./reading.ts";
import type { AuditRecord } from "./records.ts";
import { readTable } from "./table/batches.ts";
import { findLayout } from "./table/layout.ts";
import { judge, type Rules } from "./verdicts.ts";

const FORECAST_LINES = 2000;

export async function openCsv(file: TextFile, settings: ReadingSettings): Promise<Csv> {
  return { file, settings, layout: findLayout(await headOf(file)) };
}

/** How the file must be read, by the evidence of at least so many of its first lines. */
export async function survey(csv: Csv, lines = Number.POSITIVE_INFINITY): Promise<Reading> {
  const seen = new Survey(csv);
  for await (const batch of readTable(csv.file, csv.layout)) {
    seen.see(batch);
    if (batch.linesRead >= lines) break;
  }
  return seen.settle();
}

/** Gives each record its outcome, in the file's order and in batches. */
export async function* screen(
  csv: Csv,
  reading: Reading,
  blacklist: Blacklist,
  seen?: Survey,
): AsyncGenerator<AuditRecord[]> {
  const { delimiter, usualWidth } = csv.layout;
  const { guessed } = csv.file;
  const rules = { ...conventionsOf(reading), blacklist, delimiter, usualWidth, guessed };
  for await (const batch of readTable(csv.file, csv.layout)) {
    seen?.see(batch);
    if (batch.rows.length > 0) yield batch.rows.map((row) => judge(row, batch.columns, rules));
  }
}

class WrongForecast extends Error {}

/**
 * Screens a file in one pass where its first rows show its conventions, as they nearly always do.
 * If later rows overturn them, the records end in an error and `keep` is called anew, so it must
 * keep nothing until they have ended well.
 */
export async function screenInto<Kept>(
  csv: Csv,
  blacklist: Blacklist,
  keep: (records: AsyncIterable<AuditRecord[]>) => Promise<Kept>,
): Promise<{ reading: Reading; kept: Kept }> {
  const forecast = await survey(csv, FORECAST_LINES).catch((error) => {
    if (error instanceof InputError) return survey(csv);
    throw error;
  });
  const seen = new Survey(csv);
  async function* checked(): AsyncGenerator<AuditRecord[]> {
    yield* screen(csv, forecast, blacklist, seen);
    if (!isDeepStrictEqual(conventionsOf(seen.settle()), conventionsOf(forecast)))
      throw new WrongForecast();
  }
  try {
    const kept = await keep(checked());
    return { reading: seen.settle(), kept };
  } catch (error) {
    if (!(error instanceof WrongForecast)) throw error;
    const reading = seen.settle();
    return { reading, kept: await keep(screen(csv, reading, blacklist)) };
  }
}

function conventionsOf(reading: Reading): Pick<Rules, "decimalMark" | "dateOrder" | "timeZone"> {
  // Where no value depends on a convention, any choice gives the same records.
  const { decimal_mark = "point", date_order = "dmy", time_zone } = reading;
  return { decimalMark: decimal_mark, dateOrder: date_order, timeZone: time_zone };
}

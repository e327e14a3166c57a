import type { Row } from "../../shared/ports.ts";
import type { ColumnType } from "../../shared/tables.ts";
import { toDate, toTime, toTimestamp } from "../../shared/values.ts";

const GUESSES: [ColumnType, (text: string) => unknown][] = [
  ["INTEGER", (text) => /^[+-]?\d{1,18}$/.test(text)],
  ["FLOAT", (text) => /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text)],
  ["BOOLEAN", (text) => /^(?:true|false)$/i.test(text)],
  ["DATE", toDate],
  ["TIME", toTime],
  ["TIMESTAMP", toTimestamp],
];

/** Like BigQuery's `autodetect`: the first type that all of a column's values look like. */
export function guessTypes(rows: readonly Row[]): Map<string, ColumnType> {
  const names = new Set(rows.flatMap(Object.keys));
  return new Map(
    [...names].map((name) => {
      const texts = rows.flatMap((row) => row[name]?.toString() ?? []);
      return [name, GUESSES.find(([, looksLike]) => texts.every(looksLike))?.[0] ?? "STRING"];
    }),
  );
}

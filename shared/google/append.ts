import type { Refusal, Row } from "../ports.ts";
import type { Table } from "../tables.ts";

/** One caller's rows on their way into a table, among other callers', and what became of them. */
export interface Append {
  readonly table: Table;
  readonly rows: readonly Row[];
  readonly refusals: Refusal[];
  /** The indexes of the rows that must go by a load job. */
  readonly toLoad: number[];
  /** Set when a row is neither stored nor refused, so that the caller must come again. */
  trouble?: unknown;
}

/** One row, written as BigQuery is to receive it. */
export interface Line {
  readonly append: Append;
  readonly index: number;
  readonly text: string;
  readonly bytes: number;
}

export function lineOf(append: Append, index: number, text: string): Line {
  return { append, index, text, bytes: Buffer.byteLength(text) };
}

/** BigQuery can quote a whole value, and the reason must fit in a row of its own. */
const MAX_REASON_LENGTH = 1_000;

export function refuse({ append, index }: Pick<Line, "append" | "index">, reason: string): void {
  append.refusals.push({ index, reason: reason.slice(0, MAX_REASON_LENGTH).toWellFormed() });
}

export function fail(lines: readonly Line[], trouble: unknown): void {
  for (const { append } of lines) append.trouble ??= trouble;
}

import { InputError } from "../../../shared/errors.ts";
import { isBlank } from "../csv/cells.ts";
import { possibleDelimiters, type Row, splitRows } from "../csv/rows.ts";
import { looksLikeAmount } from "../values/amounts.ts";
import { isCode } from "../values/merchant-ids.ts";
import { looksLikeTimestamp } from "../values/timestamps.ts";
import { type Columns, missingColumns, namedColumns, REQUIRED, unnamedColumns } from "./columns.ts";

export interface Layout {
  readonly delimiter: string;
  readonly headerLine: number | undefined;
  /** The header's line or, without one, the first transaction's. Titles stand above it. */
  readonly tableLine: number;
  readonly columns: Columns;
  /** How many cells most rows have. Some programs end each row, but not the header, with one more. */
  readonly usualWidth: number;
}

interface Attempt {
  readonly delimiter: string;
  readonly rows: readonly Row[];
}

const USUAL_ORDER = unnamedColumns(REQUIRED.length);

/** Finds the delimiter and the columns in a file's first lines, or says why it cannot. */
export function findLayout(head: readonly string[]): Layout {
  const attempts = possibleDelimiters(head).map((delimiter) => ({
    delimiter,
    rows: splitRows(head, delimiter),
  }));
  if (attempts.some(({ rows }) => rows.length === 0)) {
    throw new InputError("empty_file", "the file is empty, or begins with only empty rows");
  }
  const layout = firstOf(attempts, withHeader) ?? firstOf(attempts, withoutHeader);
  if (!layout) throw whyNoLayout(attempts);
  return layout;
}

export function looksLikeTransaction(cells: readonly string[], columns: Columns): boolean {
  return (
    looksLikeAmount(cells[columns.amount] ?? "") &&
    looksLikeTimestamp(cells[columns.timestamp] ?? "")
  );
}

/** Whether a line has the marks of a record, though it may be an invalid one. */
export function looksLikeRecord(cells: readonly string[], columns: Columns): boolean {
  if (REQUIRED.some((name) => columns[name] >= cells.length)) return false;
  const merchant = cells[columns.merchant_id] ?? "";
  const dated = looksLikeTimestamp(cells[columns.timestamp] ?? "");
  const coded = isCode(merchant) && /\D/.test(merchant);
  const numbered =
    /^\S*\d$/.test(cells[columns.transaction_id] ?? "") ||
    looksLikeAmount(cells[columns.amount] ?? "");
  return Number(dated) + Number(coded) + Number(numbered) >= 2;
}

/** Whether a row above the table is a title. In doubt it is a record, so that it is not lost. */
export function isTitle({ cells }: Row, columns: Columns): boolean {
  const filled = cells.filter((cell) => !isBlank(cell)).length;
  const [id = "", merchant = ""] = [cells[columns.transaction_id], cells[columns.merchant_id]];
  const hasIds = id === "" ? isCode(merchant) : filled > 1 && (isCode(id) || /^\d+$/.test(id));
  if (hasIds && cells.length > 1) return false;
  if (filled < (columns.headings ? 3 : 2)) return true;
  if (!columns.headings) return false;
  return !(
    looksLikeAmount(cells[columns.amount] ?? "") ||
    looksLikeTimestamp(cells[columns.timestamp] ?? "")
  );
}

function firstOf(
  attempts: Attempt[],
  read: (one: Attempt) => Layout | undefined,
): Layout | undefined {
  return attempts.flatMap((one) => read(one) ?? []).sort((a, b) => a.tableLine - b.tableLine)[0];
}

function withHeader({ delimiter, rows }: Attempt): Layout | undefined {
  const header = rows.find(({ cells }) => missingColumns(cells).length === 0);
  if (!header) return undefined;
  const { line } = header;
  const columns = namedColumns(header);
  return {
    delimiter,
    headerLine: line,
    tableLine: line,
    columns,
    usualWidth: usualWidth(rows, line),
  };
}

function withoutHeader({ delimiter, rows }: Attempt): Layout | undefined {
  const at = rows.findIndex(({ cells }) => looksLikeTransaction(cells, USUAL_ORDER));
  const first = rows[at];
  // Headings that we do not know may stand for another order.
  if (!first || rows.slice(0, at).some(looksLikeHeader)) return undefined;
  const width = Math.max(usualWidth(rows, first.line - 1) || first.cells.length, REQUIRED.length);
  const columns = unnamedColumns(width);
  return { delimiter, headerLine: undefined, tableLine: first.line, columns, usualWidth: width };
}

function looksLikeHeader({ cells }: Row): boolean {
  const words = cells.filter((cell) => /^\p{L}\D*$/u.test(cell));
  return words.length >= 3 || missingColumns(cells).length <= 2;
}

/** The width that most rows below a line have; 0 unless at least two agree. */
function usualWidth(rows: readonly Row[], line: number): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows.filter((row) => row.line > line && !row.flaw)) {
    counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  }
  const [width = 0, count = 0] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0] ?? [];
  return count > 1 ? width : 0;
}

function whyNoLayout(attempts: Attempt[]): InputError {
  const [nearest] = attempts
    .flatMap(({ rows }) =>
      rows.map((row) => ({ line: row.line, missing: missingColumns(row.cells) })),
    )
    .sort((a, b) => a.missing.length - b.missing.length || a.line - b.line);
  if (nearest && nearest.missing.length < REQUIRED.length) {
    const reason = `the header has no column for ${nearest.missing.join(", ")}`;
    return new InputError("missing_column", reason, { line: nearest.line });
  }
  if (/^\s*[<{[]/.test(attempts[0]?.rows[0]?.text ?? "")) {
    return new InputError("not_csv", "the file is XML, HTML or JSON, not a CSV");
  }
  return new InputError(
    "missing_column",
    `no header names the columns ${REQUIRED.join(", ")}, and the rows are not just those in ` +
      "that order; fields are separated by a comma, semicolon, tab or pipe",
  );
}

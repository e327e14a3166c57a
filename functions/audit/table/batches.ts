import { type Row, RowSplitter } from "../csv/rows.ts";
import type { TextFile } from "../csv/text-file.ts";
import { type Columns, columnsBelow, missingColumns, namedColumns } from "./columns.ts";
import { isTitle, type Layout, looksLikeRecord, looksLikeTransaction } from "./layout.ts";

const MAX_BATCH_ROWS = 2000;

/** Records that follow one another under one header. */
export interface Batch {
  readonly columns: Columns;
  readonly rows: readonly Row[];
  /** Of the file so far, whether they hold records or not. */
  readonly linesRead: number;
}

/** A file's records, without its titles and headers. Joined files may each have their own order. */
export async function* readTable(file: TextFile, layout: Layout): AsyncGenerator<Batch> {
  let { columns } = layout;
  const splitter = new RowSplitter(layout.delimiter, (cells) => looksLikeRecord(cells, columns));

  function* batches(found: readonly Row[]): Generator<Batch> {
    const { linesRead } = splitter;
    let rows: Row[] = [];
    for (const row of found) {
      const unusual = mayBeHeader(row, columns);
      if (unusual && missingColumns(row.cells).length === 0) {
        yield { columns, rows, linesRead };
        columns = namedColumns(row);
        rows = [];
      } else if (row.line >= layout.tableLine || !isTitle(row, columns)) {
        rows.push(row);
        const below = unusual && row.line > layout.tableLine ? columnsBelow(row, columns) : columns;
        if (below !== columns) {
          yield { columns, rows, linesRead };
          columns = below;
          rows = [];
        }
      }
      if (rows.length === MAX_BATCH_ROWS) {
        yield { columns, rows, linesRead };
        rows = [];
      }
    }
    yield { columns, rows, linesRead };
  }

  for await (const lines of file.lines()) yield* batches(splitter.push(lines));
  yield* batches(splitter.end());
}

function mayBeHeader({ cells }: Row, columns: Columns): boolean {
  // Nearly every row begins its amount with a digit, and no heading does.
  const first = cells[columns.amount]?.charCodeAt(0) ?? 0;
  if (first >= 0x30 && first <= 0x39) return false;
  return !looksLikeTransaction(cells, columns);
}

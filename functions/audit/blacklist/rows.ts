import { isBlank, trimmed } from "../csv/cells.ts";
import { looseCells, type Row } from "../csv/rows.ts";
import { formOf, isCode, isSureCode } from "../values/merchant-ids.ts";
import { withoutNotes } from "./ids.ts";
import { invalid, merchantPlace, type Shape } from "./shape.ts";

/** The row's merchant, with any note that follows it. Empty if it has none. */
export function merchantIn(row: Row, { header, place }: Shape): string {
  const { cells, line, flaw } = row;
  if (line === header?.line || row.text === header?.text) return "";
  if (!header || header.cells.length === 1 || line < header.line) return onlyId(row, header);
  if (flaw) throw invalid("a quote is unclosed or misplaced", line);
  if (place > 0 && cells.length !== header.cells.length) {
    const fits = cells.length > place && cells.slice(header.cells.length).every(isBlank);
    if (!fits) throw invalid("the row does not have the header's columns", line);
  }
  const cell = trimmed(cells[place] ?? "");
  if (cells.length === 1 && !isSeries(cell)) return onlyId(row, undefined);
  if (/\d/.test(cell) || (merchantPlace(row) ?? place) === place) return cell;
  throw invalid("a second header has the merchants in another column", line);
}

function isSeries(cell: string): boolean {
  return cell.split(/[,;\t|]/).every((part) => isSureCode(part.trim()));
}

/** The ids that a table's row has outside the merchants' column. */
export function idsBeside(row: Row, shape: Shape): string[] {
  const { header, place, named, forms } = shape;
  if (!header || header.cells.length === 1) return [];
  if (row.line <= header.line || row.text === header.text) return [];
  const cells = row.cells.map(trimmed);
  const own = cells[place] ?? "";
  const isName = named && !isSureCode(own) && !/^\d+$/.test(own);
  const rivals = shape.rivals.filter(({ loose }) => (named ? isName : !loose));
  const found = [
    ...rivals.map((rival) => cells[rival.place] ?? "").filter((cell) => cell !== ""),
    ...(isName ? cells.filter(isSureCode) : []),
    // The comma in an unquoted `MER-0666,MER-0913` pushes an id past the last column.
    ...cells.slice(header.cells.length).filter(isSureCode),
  ];
  const isShifted = own
    ? !/\d/.test(own) && cells.some((cell) => isSureCode(cell) && forms.has(formOf(cell)))
    : cells.some((cell, at) => isCode(cell) || (at > 0 && /^[\p{L}\d]\S*$/u.test(cell)));
  if (isShifted && found.length === 0) {
    throw invalid("the merchant's column has no id, but another column may have it", row.line);
  }
  return [...found, ...enclosedIds(row, shape)];
}

/** Two stray quotes can enclose whole rows, whose merchants must not drop off the list. */
function enclosedIds({ text, lineCount }: Row, { delimiter, place }: Shape): string[] {
  if (lineCount === 1) return [];
  return text.split("\n").map((line) => looseCells(line, delimiter)[place] ?? "");
}

function onlyId({ cells, line, text, flaw }: Row, header: Row | undefined): string {
  if (/^\s*"/.test(text) && !flaw && cells.slice(1).every(isBlank)) return trimmed(cells[0] ?? "");
  const written = trimmed(text);
  if (!/[,;\t|]/.test(written)) return written;
  const [first = "", ...others] = withoutNotes(written).split(/[,;\t|]/);
  if (others.length === 0 || isSeries(written)) return written;
  // Above a header it is a title, which does no harm as an entry.
  if (others.every(isBlank) || line < (header?.line ?? 0)) return trimmed(first);
  if (/^\d+,\d+E/i.test(written)) return written;
  throw invalid("the line has several fields, but no header names a merchant_id column", line);
}

import { InputError } from "../../shared/errors.ts";
import { isBlank, trimmed } from "./csv/cells.ts";
import { possibleDelimiters, type Row, RowSplitter, SEP_LINE, splitRows } from "./csv/rows.ts";
import { headOf, openText, type Source } from "./csv/text-file.ts";
import { placesOf, plain, readHeading } from "./table/headings.ts";
import { merchantFault, merchantKey } from "./values/merchant-ids.ts";

export interface Blacklist {
  readonly sha256: string;
  /** How many different merchants it lists. */
  readonly size: number;
  /** Each entry as the list spells it, by its `merchantKey`. */
  readonly entries: ReadonlyMap<string, string>;
}

interface Shape {
  readonly delimiter: string;
  readonly header: Row | undefined;
  readonly place: number;
}

const COMMENT_LINE = /^\s*"?(?:#(?!\d)|\/\/)/;
const COMMENT_AFTER = /\s#|#(?!\d)|\s\/\//;
const BULLET = /^[-*•] +/;
const MARKUP = /^\s*(?:[[{]\s*(?:["'[{]|$)|<[?!a-z]|\{\\rtf)/i;

/**
 * Reads one id a line, or a CSV with a merchant column. A line that might hide a merchant stops
 * the reading. The errors never quote the list, so they may be logged.
 */
export async function readBlacklist(source: Source, codePage?: string): Promise<Blacklist> {
  const file = await openText(source, codePage);
  const shape = findShape(await headOf(file));
  const { header } = shape;
  const splitter = new RowSplitter(
    shape.delimiter,
    (cells) => cells.length >= (header?.cells.length ?? 1),
  );
  const entries = new Map<string, string>();
  let size = 0;
  const add = (rows: readonly Row[]): void => {
    for (const row of rows) {
      const written = merchantIn(row, shape);
      const id = trimmed(written.split(COMMENT_AFTER, 1)[0] ?? "").replace(BULLET, "");
      const key = merchantKey(id);
      if (merchantFault(id, key)?.code === "damaged_merchant_id") {
        throw invalid("the id is in scientific notation or has lost a character", row.line);
      }
      if (key === "") continue;
      const isNew = !entries.has(key);
      if (isNew) entries.set(key, id);
      if (isNew && row.line > (header?.line ?? 0)) size++;
      // In `STORE #12` the sign may belong to the id, so both readings are listed.
      if (id !== written) entries.set(merchantKey(written), written);
    }
  };
  for await (const lines of file.lines()) add(splitter.push(lines.map(withoutComment)));
  add(splitter.end());
  if (size === 0) throw new InputError("empty_blacklist", "it lists no merchant");
  return { sha256: file.sha256, size, entries };
}

function withoutComment(line: string): string {
  return COMMENT_LINE.test(line) || SEP_LINE.test(line) ? "" : line;
}

function findShape(head: readonly string[]): Shape {
  const lines = head.map(withoutComment);
  if (MARKUP.test(lines.find((line) => !isBlank(line)) ?? "")) {
    throw invalid("it is JSON or markup, not one id a line or a CSV", 1);
  }
  // A header may begin with a column named `#`.
  const withHeaders = head.map((line, index) =>
    /^#[,;\t|]/.test(line) ? line : (lines[index] ?? ""),
  );
  const shapes = possibleDelimiters(head).flatMap((delimiter) =>
    splitRows(withHeaders, delimiter).flatMap((header) => {
      const place = merchantPlace(header);
      return place === undefined ? [] : [{ delimiter, header, place }];
    }),
  );
  const width = ({ header }: Shape): number => header?.cells.length ?? 0;
  // A title such as `Merchant` can stand above the real header, which is wider.
  return (
    shapes.sort((a, b) => width(b) - width(a))[0] ?? { delimiter: ",", header: undefined, place: 0 }
  );
}

function merchantPlace({ cells, line }: Row): number | undefined {
  const [place, rival] = placesOf(cells.map(readHeading), "merchant_id");
  if (rival !== undefined) throw invalid("two columns could be the merchant's", line);
  const id = cells.findIndex((cell) => plain(cell) === "id");
  // Beside a column `merchant`, `id` could be the merchant's or the row's.
  if (place !== undefined && id >= 0 && plain(cells[place] ?? "") === "merchant") {
    throw invalid("two columns could be the merchant's: name one merchant_id", line);
  }
  return place ?? (id === 0 && cells.length === 1 ? id : undefined);
}

/** The row's merchant, with any comment that follows it. Empty if it has none. */
function merchantIn(row: Row, { header, place }: Shape): string {
  const { cells, line, flaw } = row;
  if (line === header?.line) return "";
  if (!header || header.cells.length === 1 || line < header.line) return onlyId(row, header);
  if (flaw) throw invalid("a quote is unclosed or misplaced", line);
  if (place > 0 && cells.length !== header.cells.length) {
    const fits = cells.length > place && cells.slice(header.cells.length).every(isBlank);
    if (!fits) throw invalid("the row does not have the header's columns", line);
  }
  return cells.length === 1 ? onlyId(row, undefined) : trimmed(cells[place] ?? "");
}

function onlyId({ cells, line, text, flaw }: Row, header: Row | undefined): string {
  if (/^\s*"/.test(text) && !flaw && cells.slice(1).every(isBlank)) return trimmed(cells[0] ?? "");
  const written = trimmed(text);
  const [first = "", ...others] = (written.split(COMMENT_AFTER, 1)[0] ?? "").split(/[,;\t|]/);
  if (others.length === 0) return written;
  // Above a header it is a title, which does no harm as an entry.
  if (others.every(isBlank) || line < (header?.line ?? 0)) return trimmed(first);
  if (/^\d+,\d+E/i.test(written)) return written;
  throw invalid("the line has several fields, but no header names a merchant_id column", line);
}

function invalid(reason: string, line: number): InputError {
  return new InputError("invalid_blacklist", reason, { line });
}

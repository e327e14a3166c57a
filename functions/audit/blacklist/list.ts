import { InputError } from "../../../shared/errors.ts";
import { isBlank, trimmed } from "../csv/cells.ts";
import { looseCells, type Row, RowSplitter } from "../csv/rows.ts";
import { headOf, openText, type Source } from "../csv/text-file.ts";
import { merchantFault, merchantKey } from "../values/merchant-ids.ts";
import { findShape, invalid, merchantPlace, type Shape, withoutComment } from "./shape.ts";

export interface Blacklist {
  readonly sha256: string;
  /** How many different merchants it lists. */
  readonly size: number;
  /** Each entry as the list spells it, by its `merchantKey`. */
  readonly entries: ReadonlyMap<string, string>;
}

/** The list is held in memory. */
const MAX_ENTRIES = 5_000_000;
const COMMENT_AFTER = /\s#|#(?!\d)|\s\/\//;
const BULLET = /^[-*•] +/;

/**
 * Reads one id a line, or a CSV with a merchant column. A line that might hide a merchant stops
 * the reading, or is listed in both its readings. The errors never quote the list, so they may be
 * logged.
 */
export async function readBlacklist(source: Source, codePage?: string): Promise<Blacklist> {
  const file = await openText(source, codePage);
  const shape = findShape(await headOf(file));
  const { header } = shape;
  // In a single column no quote may span lines, since each line is an id.
  const splitter = new RowSplitter(shape.delimiter, () => (header?.cells.length ?? 1) === 1);
  const entries = new Map<string, string>();
  let size = 0;

  function list(id: string, key = merchantKey(id)): boolean {
    const isNew = key !== "" && !entries.has(key);
    if (isNew) entries.set(key, id);
    if (entries.size <= MAX_ENTRIES) return isNew;
    throw new InputError(
      "too_large",
      `it passes the limit of ${MAX_ENTRIES / 1e6} million entries`,
    );
  }

  function add(row: Row): void {
    const written = merchantIn(row, shape);
    const id = trimmed(written.split(COMMENT_AFTER, 1)[0] ?? "").replace(BULLET, "");
    const key = merchantKey(id);
    if (merchantFault(id, key)?.code === "damaged_merchant_id") {
      throw invalid("the id is in scientific notation or has lost a character", row.line);
    }
    if (list(id, key) && row.line > (header?.line ?? 0)) size++;
    // In `STORE #12` the sign may belong to the id.
    if (id !== written) list(written);
    for (const hidden of enclosedIds(row, shape)) list(hidden);
  }

  for await (const lines of file.lines()) splitter.push(lines.map(withoutComment)).forEach(add);
  splitter.end().forEach(add);
  if (size === 0) throw new InputError("empty_blacklist", "it lists no merchant");
  return { sha256: file.sha256, size, entries };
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
  if (cells.length === 1) return onlyId(row, undefined);
  const cell = trimmed(cells[place] ?? "");
  if (/\d/.test(cell) || (merchantPlace(row) ?? place) === place) return cell;
  throw invalid("a second header has the merchants in another column", line);
}

/** Two stray quotes can enclose whole rows, whose merchants must not drop off the list. */
function enclosedIds({ text, lineCount }: Row, { delimiter, place }: Shape): string[] {
  if (lineCount === 1) return [];
  return text.split("\n").map((line) => looseCells(line, delimiter)[place] ?? "");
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

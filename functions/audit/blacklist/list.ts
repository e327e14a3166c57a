import { InputError } from "../../../shared/errors.ts";
import { type Row, RowSplitter } from "../csv/rows.ts";
import { headOf, openText, type Source } from "../csv/text-file.ts";
import { otherReadings } from "../csv/western.ts";
import { merchantFault, merchantKey } from "../values/merchant-ids.ts";
import { readIds } from "./ids.ts";
import { idsBeside, merchantIn } from "./rows.ts";
import { findShape, invalid, rowText } from "./shape.ts";

export interface Blacklist {
  readonly sha256: string;
  /** How many different merchants it lists. */
  readonly size: number;
  /** Each entry as the list spells it, by its `merchantKey`. */
  readonly entries: ReadonlyMap<string, string>;
  /** Some id has letters that depend on a code page which nobody has named. */
  readonly guessed: boolean;
}

/** The list is held in memory. */
const MAX_ENTRIES = 5_000_000;
/** The rarer line ends, and the byte-order mark that stands between two lists that were joined. */
const LINE_END = /[\v\f\x85\u2028\u2029]|(?<=[^-])\ufeff/;

/**
 * Reads one id a line, or a table with a merchant column. A line that might hide a merchant stops
 * the reading, or is listed in all its readings. The errors never quote the list, so they may be
 * logged.
 */
export async function readBlacklist(source: Source, codePage?: string): Promise<Blacklist> {
  const file = await openText(source, codePage);
  const shape = findShape((await headOf(file)).flatMap((line) => line.split(LINE_END)));
  const { header } = shape;
  // In a single column no quote may span lines, since each line is an id.
  const splitter = new RowSplitter(shape.delimiter, () => (header?.cells.length ?? 1) === 1);
  const entries = new Map<string, string>();
  let size = 0;
  let guessed = false;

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
    const { ids, aliases } = readIds(written, row.line);
    const beside = idsBeside(row, shape).flatMap((cell) => readIds(cell, row.line).ids);
    for (const id of written ? ids : beside) {
      const key = merchantKey(id);
      const fault = merchantFault(id, key);
      if (fault?.code === "damaged_merchant_id") {
        throw invalid("the id is in scientific notation or has lost a character", row.line);
      }
      if (list(id, key) && !fault && row.line > (header?.line ?? 0)) size++;
    }
    for (const id of [...aliases, ...beside]) list(id);
    if (!file.guessed) return;
    guessed ||= ids.some((id) => otherReadings(id).length > 0);
    for (const id of [...ids, ...aliases, ...beside].flatMap(otherReadings)) list(id);
  }

  function linesIn(text: string): string[] {
    // The mark may also be an invisible character within one id.
    if (text.includes("\ufeff", 1)) list(text);
    return text.split(LINE_END);
  }

  for await (const block of file.lines()) {
    const first = splitter.linesRead + 1;
    const lines = block.flatMap(linesIn).map((text, at) => rowText(text, first + at, shape));
    splitter.push(lines).forEach(add);
  }
  splitter.end().forEach(add);
  if (size === 0) throw new InputError("empty_blacklist", "it lists no merchant");
  return { sha256: file.sha256, size, entries, guessed };
}

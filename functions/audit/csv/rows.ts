import { isBlank, isTight } from "./cells.ts";
import { MAX_RECORD_BYTES } from "./line-blocks.ts";

export type Flaw = "unclosed_quote" | "misplaced_quote";

/** A CSV record that is not empty. */
export interface Row {
  readonly line: number;
  readonly lineCount: number;
  readonly text: string;
  /** Trimmed, unless they are quoted. With a flaw, whatever lies between the delimiters. */
  readonly cells: readonly string[];
  readonly flaw: Flaw | undefined;
}

/** A record whose last quote is still open. */
interface OpenRow {
  readonly line: number;
  readonly lines: string[];
  readonly cells: string[];
  bytes: number;
}

/** The lines behind an unclosed quote all become records at once, which takes memory. */
const MAX_RECORD_LINES = 50_000;
const QUOTE = 0x22;
/** Text that was copied from a chat or a README keeps these lines around it. */
const CODE_FENCE = /^```\w*$/;

/**
 * Splits lines into records. It is our own because no CSV library recovers the records after an
 * unclosed quote: they are dropped, or merged into one cell.
 */
export class RowSplitter {
  readonly #delimiter: string;
  readonly #standsAlone: (cells: readonly string[]) => boolean;
  #rows: Row[] = [];
  #open: OpenRow | undefined;
  linesRead = 0;

  /** A line that `standsAlone` is a record, even where two stray quotes happen to enclose it. */
  constructor(delimiter: string, standsAlone: (cells: readonly string[]) => boolean = () => false) {
    this.#delimiter = delimiter;
    this.#standsAlone = standsAlone;
  }

  /** The records that these lines complete. */
  push(lines: readonly string[]): Row[] {
    for (const text of lines) {
      this.linesRead++;
      if (!(this.#open && this.#continue(this.#open, text)))
        this.#begin(text, this.linesRead, true);
    }
    return this.#take();
  }

  end(): Row[] {
    if (this.#open) this.#abandon(this.#open);
    return this.#take();
  }

  #take(): Row[] {
    const rows = this.#rows;
    this.#rows = [];
    return rows;
  }

  #begin(text: string, line: number, mayContinue: boolean): void {
    if (text === "") return;
    const cells: string[] = [];
    const flaw = splitCells(text, this.#delimiter, cells);
    if (flaw === "unclosed_quote" && mayContinue) {
      this.#open = { line, lines: [text], cells, bytes: Buffer.byteLength(text) };
    } else if (flaw) {
      this.#rows.push({ line, lineCount: 1, text, cells: looseCells(text, this.#delimiter), flaw });
    } else if (!cells.every(isBlank) && !(cells.length === 1 && CODE_FENCE.test(text))) {
      this.#rows.push({ line, lineCount: 1, text, cells, flaw });
    }
  }

  /** Adds a line to the open record or, if it cannot belong there, gives that record up. */
  #continue(open: OpenRow, text: string): boolean {
    const cells: string[] = [];
    const flaw = splitCells(`"${text}`, this.#delimiter, cells);
    open.bytes += Buffer.byteLength(text) + 1;
    const tooLong = open.bytes > MAX_RECORD_BYTES || open.lines.length === MAX_RECORD_LINES;
    if (flaw === "misplaced_quote" || tooLong || this.#isRecord(text, open, cells)) {
      this.#abandon(open);
      return false;
    }
    open.lines.push(text);
    open.cells[open.cells.length - 1] += `\n${cells.shift()}`;
    for (const cell of cells) open.cells.push(cell);
    if (flaw) return true;
    this.#open = undefined;
    if (!open.cells.every(isBlank)) {
      const { line, lines } = open;
      this.#rows.push({
        line,
        lineCount: lines.length,
        text: lines.join("\n"),
        cells: open.cells,
        flaw,
      });
    }
    return true;
  }

  #isRecord(text: string, open: OpenRow, continued: readonly string[]): boolean {
    const cells: string[] = [];
    splitCells(text, this.#delimiter, cells);
    if (!this.#standsAlone(cells)) return false;
    // After a line break in an early column, the rest of a sound record looks like a whole one.
    const completes = this.#standsAlone([...open.cells, ...continued.slice(1)]);
    return !completes || this.#standsAlone(looseCells(open.lines[0] ?? "", this.#delimiter));
  }

  /** A quote that a held line opens would run into the same end, so none is followed again. */
  #abandon({ line, lines }: OpenRow): void {
    this.#open = undefined;
    for (const [index, text] of lines.entries()) this.#begin(text, line + index, false);
  }
}

/** A line's cells if its quotes mean nothing. */
export function looseCells(text: string, delimiter: string): string[] {
  return text.split(delimiter).map((cell) => cell.replaceAll('"', "").trim());
}

/** The records of a few lines. */
export function splitRows(lines: readonly string[], delimiter: string): Row[] {
  const splitter = new RowSplitter(delimiter);
  return [...splitter.push(lines), ...splitter.end()];
}

/** Appends a line's cells. A quote counts only where it begins a cell, so `5" disk` is text. */
function splitCells(text: string, delimiter: string, cells: string[]): Flaw | undefined {
  for (let start = 0; start <= text.length; ) {
    let end = endOfCell(text, delimiter, start);
    let cell = text.slice(start, end);
    if (!isTight(cell)) cell = cell.trim();
    if (cell !== "" && cell.charCodeAt(0) === QUOTE) {
      const open = text.indexOf('"', start) + 1;
      const close = closingQuote(text, open);
      cells.push(text.slice(open, close).replaceAll('""', '"'));
      if (close === text.length) return "unclosed_quote";
      end = endOfCell(text, delimiter, close + 1);
      cell = text.slice(close + 1, end).trim();
      if (cell !== "") return "misplaced_quote";
    } else {
      cells.push(cell);
    }
    start = end + 1;
  }
  return undefined;
}

function endOfCell(text: string, delimiter: string, from: number): number {
  const end = text.indexOf(delimiter, from);
  return end < 0 ? text.length : end;
}

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at < 0 ? text.length : at;
}

const DELIMITERS = [",", ";", "\t", "|"];
export const SEP_LINE = /^"?sep=(.)"?[,;\t]* *$/i;

/** The delimiter that Excel's `sep=` line states, else all that are usual. */
export function possibleDelimiters(head: readonly string[]): readonly string[] {
  const stated = SEP_LINE.exec(head[0] ?? "")?.[1];
  return stated ? [stated] : DELIMITERS;
}

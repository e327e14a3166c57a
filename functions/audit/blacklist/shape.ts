import { InputError } from "../../../shared/errors.ts";
import { isBlank } from "../csv/cells.ts";
import { possibleDelimiters, type Row, SEP_LINE, splitRows } from "../csv/rows.ts";
import { placesOf, plain, type Rival, readHeading, rivalsOf } from "../table/headings.ts";
import { formOf, isCode } from "../values/merchant-ids.ts";

/** Where a blacklist keeps its ids. Without a header, each line is one. */
export interface Shape {
  readonly delimiter: string;
  readonly header: Row | undefined;
  readonly place: number;
  /** Its columns are set apart by spaces, which `rowText` turns into tabs. */
  readonly aligned: boolean;
  /** The heading is just `merchant`, so the column may hold names. */
  readonly named: boolean;
  readonly rivals: readonly Rival[];
  /** Of the codes in the merchants' column. */
  readonly forms: ReadonlySet<string>;
}

const NO_TABLE: Shape = {
  delimiter: ",",
  header: undefined,
  place: 0,
  aligned: false,
  named: false,
  rivals: [],
  forms: new Set(),
};

const COMMENT_LINE = /^\s*"?(?:#(?!\d)|\/\/)/;
const MARKUP = /^\s*(?:[[{]\s*(?:["'[{]|$)|<[?!a-z]|\{\\rtf)/i;
/** What `blacklisted_merchant_ids` has beyond the heading of a CSV's column. */
const LIST_WORDS = /^(?:(?:black|block|deny)list(?:ed)?|blocked|banned|listed)|s$/g;
/** These head the merchants only where there is no other column. */
const LONE_HEADING = /^(?:ids?|(?:merchant)?(?:black|block|deny)list)$/;
/** These are also a title's word or a cell's value, and `merchant` may head names. */
const VAGUE_HEADING = /^(?:merchant|mid)$/;

function withoutComment(line: string): string {
  return COMMENT_LINE.test(line) || SEP_LINE.test(line) ? "" : line;
}

function tabbed(line: string): string {
  return line.trim().replace(/\s{2,}/g, "\t");
}

/** A line as the splitter should see it. Empty if it is a comment. */
export function rowText(text: string, line: number, shape: Shape): string {
  const { header, place, aligned, delimiter } = shape;
  const row = aligned ? tabbed(text) : text;
  if (withoutComment(text) !== "") return row;
  // Before the merchants' column, the sign may begin a value such as `#A1`.
  if (!header || place === 0 || line <= header.line || !/^"?#[^\s#]/.test(row)) return "";
  const cells = splitRows([row], delimiter)[0]?.cells ?? [];
  if (cells.length !== header.cells.length) return "";
  if (isCode(cells[0] ?? "")) return row;
  throw invalid("it may be a row or a comment: put a space after the # of a comment", line);
}

export function findShape(head: readonly string[]): Shape {
  if (MARKUP.test(head.map(withoutComment).find((line) => !isBlank(line)) ?? "")) {
    throw invalid("it is JSON or markup, not one id a line or a CSV", 1);
  }
  // A header may begin with a column named `#`.
  const lines = head.map((line) => (/^#[,;\t|]/.test(line) ? line : withoutComment(line)));
  const shapes = [
    ...possibleDelimiters(head).flatMap((delimiter) => shapesOf(lines, delimiter, false)),
    ...shapesOf(lines.map(tabbed), "\t", true).filter((shape) => width(shape) > 1),
  ];
  // A title such as `Merchants` can stand above the real header, which names more.
  return shapes.sort((a, b) => width(b) - width(a))[0] ?? NO_TABLE;
}

function width({ header }: Shape): number {
  return header?.cells.filter((cell) => !isBlank(cell)).length ?? 0;
}

function shapesOf(lines: readonly string[], delimiter: string, aligned: boolean): Shape[] {
  const rows = splitRows(lines, delimiter);
  return rows.flatMap((header, at) => {
    const place = merchantPlace(header);
    if (place === undefined) return [];
    const names = header.cells.map(nameOf);
    const below = (column: number): string[] =>
      rows.slice(at + 1).map(({ cells }) => cells[column] ?? "");
    // A column that begins at 1 counts the rows.
    const rivals = rivalsOf(names, place).filter((rival) => below(rival.place)[0] !== "1");
    const forms = new Set(below(place).filter(isCode).map(formOf));
    const named = names[place] === "merchant";
    return [{ delimiter, header, place, aligned, named, rivals, forms }];
  });
}

function nameOf(heading: string): string {
  return plain(heading).replace(LIST_WORDS, "");
}

/** The merchants' column, if the row is a header. */
export function merchantPlace({ cells, line }: Row): number | undefined {
  const names = cells.map(nameOf);
  const [place, rival] = placesOf(names.map(readHeading), "merchant_id");
  if (place === undefined) {
    return cells.length === 1 && LONE_HEADING.test(plain(cells[0] ?? "")) ? 0 : undefined;
  }
  const name = names[place] ?? "";
  if (VAGUE_HEADING.test(name) && cells.some((cell) => /\d/.test(cell))) return undefined;
  // Beside a column `merchant`, `id` could be the merchant's or the row's.
  if (rival !== undefined || (name === "merchant" && names.includes("id"))) {
    throw invalid("two columns could be the merchant's: name only one merchant_id", line);
  }
  return place;
}

export function invalid(reason: string, line: number): InputError {
  return new InputError("invalid_blacklist", reason, { line });
}

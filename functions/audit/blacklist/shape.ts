import { InputError } from "../../../shared/errors.ts";
import { isBlank } from "../csv/cells.ts";
import { possibleDelimiters, type Row, SEP_LINE, splitRows } from "../csv/rows.ts";
import { placesOf, plain, readHeading } from "../table/headings.ts";

/** Where a blacklist keeps its ids. Without a header, each line is one. */
export interface Shape {
  readonly delimiter: string;
  readonly header: Row | undefined;
  readonly place: number;
}

const COMMENT_LINE = /^\s*"?(?:#(?!\d)|\/\/)/;
const MARKUP = /^\s*(?:[[{]\s*(?:["'[{]|$)|<[?!a-z]|\{\\rtf)/i;
/** What `blacklisted_merchant_ids` has beyond the heading of a CSV's column. */
const LIST_WORDS = /^(?:(?:black|block|deny)list(?:ed)?|blocked|banned|listed)|s$/g;
/** These head the merchants only where there is no other column. */
const LONE_HEADING = /^(?:ids?|(?:merchant)?(?:black|block|deny)list)$/;
/** These are also a title's word or a cell's value, and `merchant` may head names. */
const VAGUE_HEADING = /^(?:merchant|mid)$/;

export function withoutComment(line: string): string {
  return COMMENT_LINE.test(line) || SEP_LINE.test(line) ? "" : line;
}

export function findShape(head: readonly string[]): Shape {
  if (MARKUP.test(head.map(withoutComment).find((line) => !isBlank(line)) ?? "")) {
    throw invalid("it is JSON or markup, not one id a line or a CSV", 1);
  }
  // A header may begin with a column named `#`.
  const lines = head.map((line) => (/^#[,;\t|]/.test(line) ? line : withoutComment(line)));
  const shapes = possibleDelimiters(head).flatMap((delimiter) =>
    splitRows(lines, delimiter).flatMap((header) => {
      const place = merchantPlace(header);
      return place === undefined ? [] : [{ delimiter, header, place }];
    }),
  );
  // A title such as `Merchants` can stand above the real header, which names more.
  const named = ({ header }: Shape): number =>
    header?.cells.filter((cell) => !isBlank(cell)).length ?? 0;
  const [best] = shapes.sort((a, b) => named(b) - named(a));
  return best ?? { delimiter: ",", header: undefined, place: 0 };
}

/** The merchants' column, if the row is a header. */
export function merchantPlace({ cells, line }: Row): number | undefined {
  const names = cells.map((cell) => plain(cell).replace(LIST_WORDS, ""));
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

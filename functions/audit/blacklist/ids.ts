import { narrowed, trimmed } from "../csv/cells.ts";
import { formOf, isCode, isSureCode, merchantKey } from "../values/merchant-ids.ts";
import { invalid } from "./shape.ts";

/** What a line or a cell of the list stands for. */
export interface Listing {
  /** One for each merchant. */
  readonly ids: readonly string[];
  /** What else the text could mean. These are matched, but not counted. */
  readonly aliases: readonly string[];
}

const ONE_WORD = /^[\w-]*$/;
const COMMENT = /(?:\s#|#(?!\d)|\s\/\/).*/g;
/** A dash, or the number of the line: `1.`, `(1)`, or a short one before a code. */
const BULLET = /^(?:[-*•–]\s+|\(?\d{1,4}[.)](?:\s+|(?=\p{L}))|\d\d?[\s:-]*\s(?=\p{L}\S*\d|\d{4}))/u;
const DATE = /^\d{1,4}([-./])\d\d?\1\d{2,4}$/;
/** In brackets, or words behind a dash or a colon. */
const NOTE =
  /\([^()]*\)|\[[^[\]]*\]|(?:\s[-–—]{1,2}\s|:\s|(?<=\d):) *\p{L}+(?![\p{L}\d_-])[^,;|\n]*/gu;
const GAP = /\s[-–—]\s|:\s|[([]|\s\s/;
const BETWEEN_IDS = /[;|\n]|(?<=\d{3})\/(?=[\p{L}-]{0,9}\d{3})/u;
const BETWEEN_WORDS = /[\s,;|…—*()[\]"]+|:(?!\d)/;
const JOINER = /^(?:and|or|[&+/])$/i;

/** A text without its comment and its notes. */
export function withoutNotes(text: string): string {
  return text.replace(COMMENT, "").replace(NOTE, " ");
}

/** An id may hold spaces and signs, so the whole text is always among the readings. */
export function readIds(written: string, line: number): Listing {
  if (ONE_WORD.test(written)) return { ids: [written], aliases: [] };
  const text = trimmed(written.replace(COMMENT, "")).replace(BULLET, "");
  const whole = [text, written];
  if (/^\d+$|^[\d.,]+E[+-]?\d+$/.test(merchantKey(text))) {
    // `501 504` may be one number or two.
    const numbers = text.split(/[ ,]/);
    return { ids: [text], aliases: numbers.every(isCode) ? [...numbers, written] : whole };
  }
  const [first = "", ...later] = withoutNotes(text).split(BETWEEN_IDS).map(trimmed);
  // In `M501; 120 cases` the later part is a note.
  const more = later.filter(
    (part) => !isSureCode(first) || !part.includes(" ") || wordsOf(part).some(isSureCode),
  );
  const ids = [first, ...more].flatMap((part) => idsIn(part, line));
  if (ids.some(isCode)) return { ids, aliases: whole };
  // In `Shell Co (4821)` the note is the id.
  return { ids, aliases: [...whole, ...text.split(GAP).flatMap(loneCode), ...namesIn(text)] };
}

function idsIn(text: string, line: number): string[] {
  const words = wordsOf(text).filter((word) => !JOINER.test(word) && !DATE.test(word));
  const [first = ""] = words;
  if (first === narrowed(text)) return [text];
  if (words.length > 0 && words.every(isCode)) return words;
  if (!/\d/.test(first)) {
    const codes = words.filter(isSureCode);
    return codes.length > 0 ? codes : [text];
  }
  // The ids of one series lead the line, and the rest is a note.
  const form = formOf(first);
  const end = words.findIndex((word) => formOf(word) !== form);
  if (end < 0) return words;
  const mentioned = words.slice(end).filter(isSureCode);
  if (mentioned.some((word) => formOf(word) === form)) {
    throw invalid("a second id may be listed or only mentioned: put # before a note", line);
  }
  return [...words.slice(0, end), ...(isSureCode(first) ? [] : mentioned)];
}

function wordsOf(text: string): string[] {
  const words = narrowed(text)
    .split(BETWEEN_WORDS)
    .map((word) => word.replace(/(?<=\d)[.!?]$/, ""));
  return words.filter((word) => word !== "");
}

function loneCode(part: string): string[] {
  const words = wordsOf(part);
  return words.length === 1 ? words.filter(isCode) : [];
}

/** Other ids show by what sets them apart: `ACME, BETA`, a gap, or the number in `MER 0666 Shop`. */
function namesIn(text: string): string[] {
  const names = text.split(",").map(trimmed);
  if (names.length > 1 && !names.some((name) => name.includes(" "))) return names;
  return /^\p{L}+ \d{3,}(?= \p{L})|^.*?\S(?=\s{2,}\p{L})/u.exec(text) ?? [];
}

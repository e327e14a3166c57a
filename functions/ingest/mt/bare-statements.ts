import { BOM, endOfText } from "../padding.ts";
import { matchesAt, search } from "../scanning.ts";
import { BASIC_HEADER } from "./envelope.ts";

/** A statement as banks export it: perhaps a header of their own, then fields with no envelope. */
export interface BareStatement {
  readonly fieldsStart: number;
  readonly fieldsEnd: number;
  /** Past the closing dash, if it has one. */
  readonly end: number;
  /** How far the text was read to be sure of that. */
  readonly seen: number;
}

const MAX_HEADER_LENGTH = 1000;
const FRAMING = String.raw`(?:[\x01\x02]|${BOM}){0,3}`;
/** Where either kind of message begins. A statement's `:20:` is the end of the match. */
const MESSAGE_START = new RegExp(String.raw`${BASIC_HEADER}|[\r\n\x01]${FRAMING}:20:`, "g");
const PART_OF_A_MESSAGE = /^:\d\d[A-Z]?:|\{[1-5]:/m;

// `å` is what a Nordic code page makes of `}`.
const DASH = String.raw` {0,8}-(?:-{1,100}|\}|XXX|\xe5|\xc3\xa5)?(?=[ \t]{0,80}(?:$|[\0-\x08\n-\x1f]|\{1:|${FRAMING}:20:))`;
const LANDMARK = new RegExp(
  [
    String.raw`[\r\n]${FRAMING}:(?<tag>\d\d[A-Z]?|NS):`,
    String.raw`[\r\n](?<dash>${DASH})`,
    String.raw`[\r\n]\$(?=[\r\n]|$)|\x03|${BASIC_HEADER}\s{0,64}\{[2-4]:`,
  ].join("|"),
  "g",
);
const OPENING_AFTER_DASH = new RegExp(String.raw`[ \t]*(?:${BOM})?:20:`, "y");
const LINE_END = /[\r\n]/g;
/** Tags after which a line with only a dash was no end, but narrative. */
const BODY_TAG = /^(?:6[1245]|86|90|NS)/;
const ONE_LINE_TAG = /^(?:6[245]|90)/;

/** Tells a statement's `:20:` from a time of day that a narrative has wrapped. */
export const STATEMENT_OPENING = /:20:[^\r\n]{0,200}[\r\n]{1,6}:(?:2[158]|NS)/y;

/** Where the next message of either kind begins, or the text ends. */
export function nextMessage(text: string, from: number): number {
  const at = search(MESSAGE_START, text, from);
  return at === text.length || text[at] === "{" ? at : MESSAGE_START.lastIndex - ":20:".length;
}

export function scanBareStatement(text: string, start: number): BareStatement | undefined {
  const fieldsStart = text.startsWith(":20:", start) ? start : nextMessage(text, start);
  if (!text.startsWith(":20:", fieldsStart)) return undefined;
  if (fieldsStart - start > MAX_HEADER_LENGTH) return undefined;
  if (PART_OF_A_MESSAGE.test(text.slice(start, fieldsStart))) return undefined;

  let last = { tag: "20", at: fieldsStart };
  let closing: { at: number; end: number } | undefined;
  let seen = text.length;
  LANDMARK.lastIndex = fieldsStart;
  for (let found = LANDMARK.exec(text); found; found = LANDMARK.exec(text)) {
    const { tag, dash } = found.groups ?? {};
    const end = LANDMARK.lastIndex;
    const inNarrative = last.tag === "86";
    if (dash) {
      if (!closing || inNarrative) closing = { at: found.index, end };
      if (!matchesAt(OPENING_AFTER_DASH, text, end)) continue;
    } else if (tag && (closing ? BODY_TAG.test(tag) : tag !== "20")) {
      if (!(inNarrative && isMinute(tag))) last = { tag, at: end };
      closing = undefined;
      continue;
    } else if (tag && !closing && inNarrative && !matchesAt(STATEMENT_OPENING, text, end - 4)) {
      continue;
    }
    seen = found.index;
    break;
  }
  if (closing) return { fieldsStart, fieldsEnd: closing.at, end: closing.end, seen };
  // With no dash to say so, what follows a closing balance is the next statement's header.
  const limit = ONE_LINE_TAG.test(last.tag) ? search(LINE_END, text, last.at) : seen;
  const end = endOfText(text, fieldsStart, Math.min(limit, seen));
  return { fieldsStart, fieldsEnd: end, end, seen };
}

/** No statement has such a field after an 86, but a wrapped `13:45:07` looks like one. */
export function isMinute(tag: string): boolean {
  return tag.length === 2 && tag < "60";
}

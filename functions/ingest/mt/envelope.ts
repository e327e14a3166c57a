import { matchesAt } from "../scanning.ts";

/** A `{tag:text}` in a block. */
export interface Tagged {
  readonly tag: string;
  readonly text: string;
}

export interface Block {
  readonly id: string;
  /** What stands between `{id:` and the closing `}` or `-}`. */
  readonly start: number;
  readonly end: number;
  /** Past the closing brace. */
  readonly next: number;
  readonly tagged?: readonly Tagged[];
  /** The message that a retrieval or a copy service carries among its tags. */
  readonly enclosed?: Envelope | undefined;
}

/** The blocks of one FIN message. */
export interface Envelope {
  readonly blocks: readonly Block[];
  readonly start: number;
  readonly end: number;
  /** The id of a block that opens at `end` and is never closed. */
  readonly unclosed: string | undefined;
}

/** How far past a point the text can still change what is found there. */
export const LOOKAHEAD = 2048;
export const BASIC_HEADER = String.raw`\{1:[^{}\r\n]{0,40}\}`;

const MAX_GAP = 64;
const GAP = String.raw`\s{0,${MAX_GAP}}`;
const PLAIN = /[^{}\r\n]{0,200}\}/y;
const TAGGED = /\{([0-9A-Z]{2,8})(?::([^{}]*))?([{}])/y;
const MESSAGE_ENDS = String.raw`${GAP}(?:$|\{[1-5S]:|[$\x03])`;
const TEXT_END = new RegExp(
  [
    String.raw`[\r\n][ \t]{0,${MAX_GAP}}-\}`,
    // An end that lacks its line break or its dash, or is split, counts only where the message does end.
    String.raw`[-\r\n]\}(?=${MESSAGE_ENDS})`,
    String.raw`[\r\n]-\s{1,4}\}(?=${MESSAGE_ENDS})`,
    // The next message, if this one was cut off. Headers that a narrative quotes stop short of it.
    String.raw`${BASIC_HEADER}${GAP}(?:\{2:[^{}\r\n]{0,60}\}${GAP})?\{[34]:`,
  ].join("|"),
  "g",
);
/** Some writers open a trailer that they then have nothing for. */
const LONE_BRACE = new RegExp(String.raw`\{${GAP}(?:$|[$\x03])`, "y");
/** After a `-}`: words, and then another `-}` before any other message. */
const NARRATIVE_GOES_ON = / ?[A-Za-z](?:(?!\{[14]:|[\r\n]:20:)[\s\S]){0,2000}?[\r\n]-\}/y;

export function opensBlock(text: string, at: number): boolean {
  if (text[at] !== "{" || text[at + 2] !== ":") return false;
  const id = text.charAt(at + 1);
  return (id >= "1" && id <= "5") || (id >= "A" && id <= "Z");
}

export function scanEnvelope(text: string, start: number, mayEnclose = true): Envelope {
  const blocks: Block[] = [];
  let end = start;
  for (let at = start; opensBlock(text, at); at = skipGap(text, end)) {
    const id = text.charAt(at + 1);
    if (beginsAnother(id, blocks)) break;
    const block = scanBlock(text, id, at + 3, mayEnclose);
    if (!block) return { blocks, start, end: at, unclosed: id };
    blocks.push(block);
    end = block.next;
  }
  if (text[end] === "{" && matchesAt(LONE_BRACE, text, end)) end++;
  return { blocks, start, end, unclosed: undefined };
}

/** The message that an ACK or NAK is about, if it follows with no separator. */
export function scanAttached(text: string, { start, end }: Envelope): Envelope | undefined {
  if (!text.startsWith("21", start + 4) || text[start + 1] !== "1") return undefined;
  const at = skipGap(text, end);
  return matchesAt(/\{1:[FA]01/y, text, at) ? scanEnvelope(text, at) : undefined;
}

function beginsAnother(id: string, blocks: readonly Block[]): boolean {
  for (const block of blocks) {
    if (id === "1" || id === block.id || (block.id === "4" && id < "4")) return true;
  }
  return false;
}

function scanBlock(text: string, id: string, start: number, mayEnclose: boolean) {
  if (id !== "1" && id !== "2") {
    const first = text[skipGap(text, start)];
    if (first === "{" || first === "}") return scanTagged(text, id, start, mayEnclose);
    if (id === "4") return scanText(text, start);
  }
  if (!matchesAt(PLAIN, text, start)) return undefined;
  return { id, start, end: PLAIN.lastIndex - 1, next: PLAIN.lastIndex };
}

/** Braces mean nothing in a text block: only its end is looked for. */
function scanText(text: string, start: number): Block | undefined {
  TEXT_END.lastIndex = start;
  for (let found = TEXT_END.exec(text); found; found = TEXT_END.exec(text)) {
    if (text[found.index] === "{") break;
    const next = TEXT_END.lastIndex;
    if (!matchesAt(NARRATIVE_GOES_ON, text, next)) {
      return { id: "4", start, end: found.index, next };
    }
  }
  return undefined;
}

function scanTagged(text: string, id: string, start: number, mayEnclose: boolean) {
  const tagged: Tagged[] = [];
  let enclosed: Envelope | undefined;
  let at = skipGap(text, start);
  while (text[at] !== "}") {
    if (id === "4" && mayEnclose && !enclosed && text.startsWith("{1:", at)) {
      enclosed = scanEnvelope(text, at, false);
      if (enclosed.unclosed) return undefined;
      at = skipGap(text, enclosed.end);
      continue;
    }
    TAGGED.lastIndex = at;
    const match = TAGGED.exec(text);
    if (!match) return undefined;
    const tag = match[1] as string;
    const nested = match[3] === "{";
    const close = nested ? closingBrace(text, TAGGED.lastIndex) : TAGGED.lastIndex - 1;
    if (close === undefined) return undefined;
    tagged.push({ tag, text: nested ? text.slice(at + tag.length + 2, close) : (match[2] ?? "") });
    at = skipGap(text, close + 1);
  }
  return { id, start, end: at, next: at + 1, tagged, enclosed };
}

/** Closes a tag whose text has just opened a brace of its own, as a login history's does. */
function closingBrace(text: string, from: number): number | undefined {
  let depth = 2;
  for (let at = from; at < from + LOOKAHEAD / 2; at++) {
    if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return at;
  }
  return undefined;
}

function skipGap(text: string, from: number): number {
  let at = from;
  while (at < text.length && at < from + MAX_GAP) {
    const code = text.charCodeAt(at);
    if (code !== 32 && code !== 10 && code !== 13 && code !== 9) break;
    at++;
  }
  return at;
}

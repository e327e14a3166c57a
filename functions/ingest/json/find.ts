import { MAX_DEPTH } from "../../../shared/limits.ts";
import type { FindMessage, Span } from "../format.ts";
import { matchesAt } from "../scanning.ts";

// Also the byte-order mark of a file that was joined on, and DOS's end-of-file mark.
// biome-ignore lint/suspicious/noControlCharactersInRegex: Ctrl-Z is one of them
const PADDING = /[ \t\r\n,\x1a]+|\xef\xbb\xbf/y;
const STRING_STOP = /["\\\r\n]/g;
const LINE_END = /[\r\n]/g;
const ELEMENT_END = /[,\]\r\n]/g;
const NEXT_LINE = /\s*(.*)/y;
// Not a log's `[2026-05-11 …`.
const ARRAY_START = /\[\s*(?:[{["\]]|(?:[-+.\de]+|null|true|false)\s*[,\]]|$)/y;
// What follows an object that closed too soon, or that is only an item of some list.
const REST_OF_LINE = /[ \t]*(?:,[ \t]*[^\s]|["}\]:])/y;
const REST_OF_OBJECT = /\s*,?\s*["}\]]/y;
const ONLY_PADDING = /[\s,]*$/y;

/**
 * Finds the events in an object, an array or JSON Lines. It follows only brackets and quotes;
 * the parser judges the rest. It remembers whether it is in an array, so make one a payload.
 */
export function jsonEventFinder(): FindMessage {
  let wasInArray = false;
  return (text, from, final) => {
    let inArray = wasInArray;
    let start = skipPadding(text, from);
    while (inArray ? text[start] === "]" : matchesAt(ARRAY_START, text, start)) {
      inArray = !inArray;
      start = skipPadding(text, start + 1);
    }
    const found = (end: number | undefined, stillInArray: boolean): Span | undefined => {
      if (end === undefined) return undefined;
      wasInArray = stillInArray;
      return { start, end };
    };
    // An array that is never closed was cut short. The empty span makes that a failed row.
    if (start === text.length) return final && inArray ? found(start, false) : undefined;

    const end = valueEnd(text, start, inArray);
    if (typeof end === "number") {
      const whole = inArray || standsAlone(text, { start, end }, final);
      if (whole !== false) return whole && found(end, inArray);
    }
    if (end === "unfinished" && !final) return undefined;
    const next = inArray ? nextElement(text, start) : nextEvent(text, start, final);
    if (next === undefined) return final ? found(text.length, false) : undefined;
    return found(next, inArray && !/^\s*\[/.test(text.slice(next, next + 3)));
  };
}

function skipPadding(text: string, from: number): number {
  let at = from;
  for (PADDING.lastIndex = at; PADDING.test(text); ) at = PADDING.lastIndex;
  return at;
}

function search(pattern: RegExp, text: string, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index;
}

/** Whether a value is all of its event, and not a fragment. Undefined until more text shows it. */
function standsAlone(text: string, { start, end }: Span, final: boolean): boolean | undefined {
  if (!final && matchesAt(ONLY_PADDING, text, end)) return undefined;
  const spansLines = /[\r\n]/.test(text.slice(start, end));
  return !matchesAt(spansLines ? REST_OF_OBJECT : REST_OF_LINE, text, end);
}

type End = number | "broken" | "unfinished";

function valueEnd(text: string, start: number, inArray: boolean): End {
  if (text[start] === "{" || text[start] === "[") return bracketEnd(text, start);
  if (inArray && text[start] === '"') return stringEnd(text, start);
  return search(inArray ? ELEMENT_END : LINE_END, text, start) ?? "unfinished";
}

function bracketEnd(text: string, start: number): End {
  const open: string[] = [];
  let previous = ":";
  for (let at = start; at < text.length; at++) {
    const next = text.charAt(at);
    if (next === '"') {
      const end = stringEnd(text, at);
      if (typeof end !== "number") return end;
      at = end - 1;
    } else if (next === "{" || next === "[") {
      // Where no value may begin, this is the event after one that was cut off.
      const valueIsDue = previous === ":" || (open.at(-1) === "]" && "[,".includes(previous));
      if (!valueIsDue || open.length > 2 * MAX_DEPTH) return "broken";
      open.push(next === "{" ? "}" : "]");
    } else if (next === "}" || next === "]") {
      if (open.pop() !== next) return "broken";
      if (open.length === 0) return at + 1;
    }
    if (next > " ") previous = next;
  }
  return "unfinished";
}

function stringEnd(text: string, start: number): End {
  let stop = search(STRING_STOP, text, start + 1);
  while (stop !== undefined && text[stop] === "\\") {
    stop = search(STRING_STOP, text, stop + (text.charAt(stop + 1) < " " ? 1 : 2));
  }
  if (stop === undefined) return "unfinished";
  return text[stop] === '"' ? stop + 1 : "broken";
}

/** Where a broken event ends: with its line in JSON Lines, else before the next outermost brace. */
function nextEvent(text: string, start: number, final: boolean): number | undefined {
  const lineEnd = search(LINE_END, text, start);
  if (lineEnd === undefined) return undefined;
  NEXT_LINE.lastIndex = lineEnd;
  const [gapAndLine = "", line = ""] = NEXT_LINE.exec(text) ?? [];
  if (NEXT_LINE.lastIndex === text.length && !final) return undefined;
  const indent = indentOf(text, start) ?? "";
  const isSibling =
    line.startsWith("{") && indentOf(gapAndLine, gapAndLine.length - line.length) === indent;
  const opensList = /(?:[[:]|[^}],)$/.test(text.slice(start, lineEnd).trimEnd());
  if (line === "" || (isSibling && !(opensList && line.trimEnd().endsWith("},")))) return lineEnd;
  return search(new RegExp(`(?<![,:[\\r])(?:\\r\\n?|\\n)${indent}\\{`, "g"), text, lineEnd);
}

/** Where a broken element ends: before the next that is indented like it, or the next array. */
function nextElement(text: string, start: number): number | undefined {
  const indent = indentOf(text, start);
  const sibling = indent === undefined ? "" : `|${indent}\\{`;
  return search(new RegExp(`(?:\\r\\n?|\\n)(?:\\[${sibling})`, "g"), text, start);
}

/** Undefined unless the place is the first of its line that is not blank. */
function indentOf(text: string, at: number): string | undefined {
  return /(?:^|[\r\n])([ \t]*)$/.exec(text.slice(Math.max(at - 80, 0), at))?.[1];
}

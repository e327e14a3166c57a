import { MAX_DEPTH } from "../../../shared/limits.ts";
import type { FindMessage, Span } from "../format.ts";

// Also the byte-order mark of a file that was joined on, and DOS's end-of-file mark.
// biome-ignore lint/suspicious/noControlCharactersInRegex: Ctrl-Z is one of them
const PADDING = /[ \t\r\n,\x1a]+|\xef\xbb\xbf/y;
const STRING_STOP = /["\\\r\n]/g;
const LINE_END = /[\r\n]/g;
const ELEMENT_END = /[,\]\r\n]/g;
const NEXT_LINE = /\s*(.*)/y;

/**
 * Finds the events in an object, an array or JSON Lines. It follows only brackets and quotes;
 * the parser judges the rest. It remembers whether it is in an array, so make one a payload.
 */
export function jsonEventFinder(): FindMessage {
  let wasInArray = false;
  return (text, from, final) => {
    let inArray = wasInArray;
    let start = skipPadding(text, from);
    while (text[start] === (inArray ? "]" : "[")) {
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
    if (typeof end === "number") return found(end, inArray);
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
  const [withIndent = "", line = ""] = NEXT_LINE.exec(text) ?? [];
  if (NEXT_LINE.lastIndex === text.length && !final) return undefined;
  const indented = /[ \t]/.test(withIndent.charAt(withIndent.length - line.length - 1));
  const isEvent = !indented && line.startsWith("{") && !line.trimEnd().endsWith("},");
  return line === "" || isEvent ? lineEnd : search(/(?<![,:[\r])(?:\r\n?|\n)\{/g, text, lineEnd);
}

/** Where a broken element ends: before the next that is indented like it, or the next array. */
function nextElement(text: string, start: number): number | undefined {
  const indent = /[\r\n]([ \t]*)$/.exec(text.slice(Math.max(start - 80, 0), start))?.[1];
  const sibling = indent === undefined ? "" : `|${indent}\\{`;
  return search(new RegExp(`(?:\\r\\n?|\\n)(?:\\[${sibling})`, "g"), text, start);
}

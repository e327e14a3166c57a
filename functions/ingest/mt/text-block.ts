import { matchesAt } from "../scanning.ts";
import { isMinute, STATEMENT_OPENING } from "./bare-statements.ts";
import type { Layout } from "./layouts.ts";
import { type Tag, tagAt } from "./tags.ts";

export interface Field {
  readonly tag: Tag;
  readonly text: string;
  /** Where its tag stands in the message. */
  readonly at: number;
}

/** The fields of a text block, and whatever stands before the first. */
export interface TextBlock {
  readonly leading: string;
  readonly fields: readonly Field[];
}

/** The standard lets this field hold any text, tags included, so it runs to the block's end. */
export const PROPRIETARY = "77E";

const TAG = /:(?:\d\d[\dA-Za-z]?|NS):/y;
const INDENTED_TAG = /\n[ \t]+:(\d\d[A-Z]?):/;
const INLINE_TAG = /:(\d\d[A-Z]?):/;
const SYSTEM_TAG = /^\d{3}$/;
const TIME = /:[0-5]\d:[0-5]\d(?!\d)/y;
const WRAPPED_TIME = /(?<=[ T][012]?\d\n):[0-5]\d:[0-5]\d(?!\d)/y;

/** `offset` is where the text stands in its message. */
export function splitFields(text: string, offset: number, layout?: Layout): TextBlock {
  const fields: Field[] = [];
  let first = text.length;
  let open: Tag | undefined;
  let openAt = 0;
  for (let at = 0; at !== -1; at = nextCandidate(text, at)) {
    if (!matchesAt(TAG, text, at)) continue;
    const tag = tagAt(text, at + 1, TAG.lastIndex - 1);
    if (SYSTEM_TAG.test(tag.name) && !layout?.tags.has(tag.name)) continue;
    if (open && isMinute(tag.name) && continuesNarrative(text, at, open, layout)) continue;
    if (open) fields.push(cut(text, offset, open, openAt, at - 1));
    else first = at;
    open = tag;
    openAt = at;
    if (tag.name === PROPRIETARY) break;
  }
  if (open) fields.push(cut(text, offset, open, openAt, text.length));
  return { leading: text.slice(0, first).trim(), fields };
}

/** A tag that was probably meant to begin a field: it is indented, or the line breaks were lost. */
export function hiddenTag(
  text: string,
  fields: readonly Field[],
  layout: Layout,
): string | undefined {
  const only = fields.length === 1 ? fields[0] : undefined;
  const name = (only ? INLINE_TAG.exec(only.text) : INDENTED_TAG.exec(text))?.[1];
  return name && layout.tags.has(name) ? name : undefined;
}

function cut(text: string, offset: number, tag: Tag, at: number, end: number): Field {
  return { tag, text: text.slice(at + tag.name.length + 2, end).trimEnd(), at: offset + at };
}

function nextCandidate(text: string, from: number): number {
  const lineEnd = text.indexOf("\n:", from);
  return lineEnd === -1 ? -1 : lineEnd + 1;
}

function continuesNarrative(text: string, at: number, open: Tag, layout?: Layout): boolean {
  if (open.name === "86") return !matchesAt(STATEMENT_OPENING, text, at);
  if (layout?.tags.has(text.slice(at + 1, at + 3))) return false;
  const isStray = open.narrative && layout?.quotes === false;
  return matchesAt(isStray ? TIME : WRAPPED_TIME, text, at);
}

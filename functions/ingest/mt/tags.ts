import { compileFormat, type Format } from "./notation.ts";
import { FIELDS } from "./tables/fields.ts";
import { GENERIC_FIELDS } from "./tables/generic-fields.ts";
import { readTables } from "./tables/read.ts";
import { SYSTEM_FIELDS } from "./tables/system-fields.ts";

/** What the standard says of one tag and option. */
export interface Tag {
  readonly name: string;
  /** Undefined for a tag that the standard lacks. */
  readonly format: Format | undefined;
  /** Its text begins with a qualifier, which the format passes over. */
  readonly generic: boolean;
  readonly party: boolean;
  /** It ends in free text. */
  readonly narrative: boolean;
}

const QUALIFIER = ":4!c";
/** 95S only gives a party another identifier, whose country is that of its issuer. */
const PARTY = /^(?:4[12][ADFG]|5\d[A-L]?|8[1-9][ABCDJ]|9[16][ADJ]|95[^S])$/;
const NARRATIVE = /<Narrative:\d+\*\w+>\]?$/;

let notations: Map<string, string> | undefined;
const compiled = new Map<string, Tag>();
const byCode = new Map<number, Tag>();

/** The same as `tagNamed`, for a name of two or three characters that stands in a text. */
export function tagAt(text: string, start: number, end: number): Tag {
  // A number is found faster than a string that has just been cut out.
  let code = 0;
  for (let at = start; at < end; at++) code = code * 128 + text.charCodeAt(at);
  let tag = byCode.get(code);
  if (!tag) {
    tag = tagNamed(text.slice(start, end));
    byCode.set(code, tag);
  }
  return tag;
}

export function tagNamed(name: string): Tag {
  return compiled.get(name) ?? compile(name);
}

function compile(name: string): Tag {
  notations ??= readTables(FIELDS, GENERIC_FIELDS, SYSTEM_FIELDS);
  const notation = notations.get(name);
  if (notation === undefined) {
    return { name, format: undefined, generic: false, party: false, narrative: false };
  }
  const tag = {
    name,
    format: compileFormat(notation),
    generic: notation.startsWith(QUALIFIER),
    party: PARTY.test(name),
    narrative: NARRATIVE.test(notation),
  };
  compiled.set(name, tag);
  return tag;
}

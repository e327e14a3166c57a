/**
 * The notation of the field tables, which is the standard's with the components named:
 *
 *     <Name:type>  a component                  [ ]  optional          ( | )  alternatives
 *     $            a line break between parts   1!e  a space           / , A  themselves
 *     :4!c         the qualifier of a generic field
 *
 * A type is a length and a character set (`3!a`, `16x`, `15d`, `4*35x` for lines), a date or time
 * (`YYMMDD`, `HHMM`), `BIC`, or a list of codes (`C,D`). Spaces in a format are only for the eye.
 * Banks exceed the greatest lengths of text, digits and amounts, so those are not enforced.
 */
import { DATES_AND_TIMES, DECIMAL, type Kind } from "./values.ts";

export interface Component {
  readonly name: string;
  /** Undefined if the value is the text as it was written. */
  readonly read?: Kind["read"];
}

/** The pattern has a group for each component, in order. */
export interface Format {
  readonly pattern: RegExp;
  readonly components: readonly Component[];
}

const TOKEN = /<(\w+):([^>]+)>|(\d+)!e|:4!c|\S/g;
const SYNTAX: Readonly<Record<string, string>> = {
  "[": "(?:",
  "]": ")?",
  "(": "(?:",
  ":4!c": ":[A-Z0-9]{4}",
  $: "(?: {0,80}\\n|^|$)",
};
const CHARACTERS: Readonly<Record<string, string>> = {
  n: "\\d",
  a: "[A-Z]",
  c: "[A-Z0-9]",
  h: "[A-F0-9]",
};
const BIC_PARTS = [
  ["Bank_Code", "[A-Z0-9]{4}"],
  ["Country_Code", "[A-Z]{2}"],
  ["Location_Code", "[A-Z0-9]{2}"],
  ["Branch_Code", "[A-Z0-9]{3}"],
] as const;

const trimmed = (text: string): string => text.trim();

export function compileFormat(notation: string): Format {
  const components: Component[] = [];
  const translate = (token: RegExpMatchArray): string => {
    const [symbol, name, type, spaces] = token;
    if (spaces) return ` {${spaces}}`;
    if (!name || !type) return SYNTAX[symbol] ?? symbol;
    if (type === "BIC") {
      const names = [name, ...BIC_PARTS.map(([part]) => `${name}_${part}`)];
      components.push(...names.map((each) => ({ name: each })));
      return `(${BIC_PARTS.map(([, pattern]) => `(${pattern})`).join("")}?)`;
    }
    const { pattern, read } = kindOf(type, notation.slice((token.index ?? 0) + symbol.length));
    components.push({ name, read });
    return `(${pattern})`;
  };
  const source = Array.from(notation.matchAll(TOKEN), translate).join("");
  return { pattern: new RegExp(`^(?:${source})$`), components };
}

function kindOf(type: string, following: string): Kind {
  const dateOrTime = DATES_AND_TIMES[type];
  if (dateOrTime) return dateOrTime;
  const [, lines, length, fixed, set] = /^(\w+\*)?(\d+)(!)?([a-z])$/.exec(type) ?? [];
  if (!set) return { pattern: type.replace("+", "\\+").replaceAll(",", "|") };
  if (set === "d") return DECIMAL;
  const characters = CHARACTERS[set];
  if (characters) {
    const count = fixed ? `{${length}}` : set === "n" ? "+" : `{1,${length}}`;
    return { pattern: characters + count };
  }
  // A text longer than any line of the standard is wrapped over several.
  if (lines || Number(length) > 65) return { pattern: "[^]+" };
  return { pattern: fixed ? `[^\\n]{${length}}` : textBefore(following), read: trimmed };
}

/** Text may hold slashes, except those that announce the next component. */
function textBefore(following: string): string {
  const delimiter = /^[\s[\]]*(\/*)/.exec(following)?.[1];
  if (delimiter === "/") return "[^/\\n]+";
  // Bounded, since each further `//` is another way to try the rest.
  return delimiter === "//" ? "(?!//)[^\\n]{1,300}?" : "[^\\n]+";
}

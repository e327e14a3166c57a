import { InputError, positionAt } from "./errors.ts";
import { MAX_DEPTH } from "./limits.ts";

/** A JSON number as it was written, since a double would round it. */
export class JsonNumber {
  readonly text: string;
  constructor(text: string) {
    this.text = text;
  }

  toString(): string {
    return this.text;
  }

  /** JSON.stringify cannot write digits as they are, so it gets them as a string. */
  toJSON(): string {
    return this.text;
  }
}

export type Json = string | JsonNumber | boolean | null | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json | undefined;
}

export function isJsonObject(value: Json | undefined): value is JsonObject {
  return typeof value === "object" && !!value && !Array.isArray(value) && !isNumber(value);
}

export function isNumber(value: unknown): value is JsonNumber {
  return value instanceof JsonNumber;
}

/**
 * Reads JSON without losing any of it. JSON.parse rounds numbers, keeps only the last of two
 * equal keys (BigQuery keeps the first), and lets through text that is not Unicode.
 */
export function parseJson(text: string): Json {
  return new Parser(text).whole();
}

/** JSON on one line. `number` writes each number; as it was read, unless given. */
export function stringifyJson(value: Json, number: (text: string) => string = String): string {
  if (isNumber(value)) return number(value.text);
  if (Array.isArray(value)) return `[${value.map((item) => stringifyJson(item, number))}]`;
  if (!isJsonObject(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(
    ([key, member]) => `${JSON.stringify(key)}:${stringifyJson(member ?? null, number)}`,
  );
  return `{${members}}`;
}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const WORDS = [
  ["true", true],
  ["false", false],
  ["null", null],
] as const;

class Parser {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  whole(): Json {
    const value = this.#value(1);
    if (this.#next() !== undefined) this.#expected("the end of the JSON");
    return value;
  }

  #value(depth: number): Json {
    const first = this.#next();
    if (first === '"') return this.#string();
    if (first === "{" || first === "[") {
      if (depth > MAX_DEPTH) {
        this.#fail("too_deep", `the JSON passes the limit of ${MAX_DEPTH} levels of nesting`);
      }
      this.#at++;
      return first === "{" ? this.#object(depth) : this.#array(depth);
    }
    const number = this.#match(NUMBER);
    if (number) return new JsonNumber(number);
    const word = WORDS.find(([spelling]) => this.#text.startsWith(spelling, this.#at));
    if (!word) return this.#expected("a value");
    this.#at += word[0].length;
    return word[1];
  }

  #object(depth: number): JsonObject {
    // Without a prototype, `__proto__` is a key like any other.
    const object: JsonObject = Object.create(null);
    if (this.#take("}")) return object;
    do {
      if (this.#next() !== '"') this.#expected("a key in double quotes");
      const keyAt = this.#at;
      const key = this.#string();
      if (key in object) {
        this.#at = keyAt;
        this.#fail("duplicate_key", `the key ${JSON.stringify(key)} stands twice in one object`);
      }
      if (!this.#take(":")) this.#expected("a colon");
      object[key] = this.#value(depth + 1);
    } while (this.#take(","));
    return this.#take("}") ? object : this.#expected("a comma or }");
  }

  #array(depth: number): Json[] {
    const items: Json[] = [];
    if (this.#take("]")) return items;
    do items.push(this.#value(depth + 1));
    while (this.#take(","));
    return this.#take("]") ? items : this.#expected("a comma or ]");
  }

  #string(): string {
    const start = this.#at++;
    let escaped = false;
    for (let next = this.#text[this.#at]; next !== '"'; next = this.#text[this.#at]) {
      if (next === undefined || next < " ") this.#expected("the string's closing quote");
      if (next !== "\\") this.#at++;
      else if (this.#match(ESCAPE)) escaped = true;
      else this.#expected("an escape such as \\n or \\u00e9");
    }
    const quoted = this.#text.slice(start, ++this.#at);
    if (!escaped) return quoted.slice(1, -1);
    const value: string = JSON.parse(quoted);
    if (value.isWellFormed()) return value;
    this.#at = start;
    return this.#fail("invalid_json", "this string holds half of a surrogate pair");
  }

  /** The next character that is not white space, left unread. */
  #next(): string | undefined {
    let next = this.#text[this.#at];
    while (next === " " || next === "\n" || next === "\r" || next === "\t") {
      next = this.#text[++this.#at];
    }
    return next;
  }

  #take(character: string): boolean {
    const found = this.#next() === character;
    if (found) this.#at++;
    return found;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  #expected(what: string): never {
    const next = this.#text[this.#at];
    const found = next === undefined ? "the JSON ends" : `found ${JSON.stringify(next)}`;
    return this.#fail("invalid_json", `expected ${what}, but ${found}`);
  }

  #fail(code: string, reason: string): never {
    throw new InputError(code, reason, positionAt(this.#text, this.#at));
  }
}

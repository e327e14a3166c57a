import type { Row, Value } from "../../../shared/ports.ts";

export interface Field {
  name: string;
  type: string;
  mode?: string;
  description?: string;
  policyTags?: object;
}

export interface RowError {
  reason: string;
  location?: string;
  message: string;
}

const STRING_OR_SPACE = /("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?$/;

function date(text: string) {
  const time = /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text) ? text : undefined;
}

export function timestamp(text: string) {
  const [, day = "", time = "", fraction = "", zone = "Z"] =
    /^(.{10})[T ](.{8})(?:\.(\d{1,6}))?(Z|[+-]\d\d:\d\d)?$/.exec(text) ?? [];
  if (!date(day) || !TIME.test(time)) return undefined;
  const seconds = new Date(`${day}T${time}${zone}`).toISOString().slice(0, 19);
  return `${seconds}.${fraction.padEnd(6, "0").replace(/000$/, "")}Z`;
}

function integer(value: Value) {
  if (typeof value === "number") return Number.isSafeInteger(value) ? value : undefined;
  if (typeof value !== "string" || !/^-?\d+$/.test(value)) return undefined;
  const whole = BigInt(value);
  if (BigInt.asIntN(64, whole) !== whole) return undefined;
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : String(whole);
}

function numeric(text: string) {
  const [, sign, whole, fraction = ""] = /^(-?)0*(\d{1,29})(?:\.(\d{1,9}))?$/.exec(text) ?? [];
  return whole && `${sign}${whole}${`.${fraction}`.replace(/\.?0*$/, "")}`.replace(/^-0$/, "0");
}

function json(text: string) {
  const depthOf = (value: unknown, depth: number): number =>
    typeof value === "object" && value !== null && depth <= 500
      ? Object.values(value).reduce(
          (most, part) => Math.max(most, depthOf(part, depth + 1)),
          depth + 1,
        )
      : depth;
  try {
    if (depthOf(JSON.parse(text), 0) > 500) return undefined;
  } catch {
    return undefined;
  }
  return /\s["{[\]}]|[:,]\s/.test(text) ? text.replace(STRING_OR_SPACE, "$1") : text;
}

const ofText = (read: (text: string) => Value) => (value: Value) =>
  typeof value === "string" && value.isWellFormed() ? read(value) : undefined;

/** Each gives the value as BigQuery would return it. What Google leaves unsaid is refused. */
const READERS: Record<string, (value: Value) => Value> = {
  STRING: ofText((text) => text),
  BYTES: ofText((text) =>
    Buffer.from(text, "base64").toString("base64") === text ? text : undefined,
  ),
  INTEGER: integer,
  NUMERIC: ofText(numeric),
  FLOAT: (value) => (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(`${value}`) ? Number(value) : undefined),
  BOOLEAN: (value) => (/^(true|false)$/i.test(`${value}`) ? /^t/i.test(`${value}`) : undefined),
  DATE: ofText(date),
  TIME: ofText((text) => (TIME.test(text) ? text : undefined)),
  TIMESTAMP: ofText(timestamp),
  JSON: ofText(json),
};
export const isKnownType = (type: string) => Object.hasOwn(READERS, type);

/** A schema made ready to check rows. Names match in any case. */
export function rowReader(fields: Field[]) {
  const byName = new Map(fields.map((field) => [field.name.toLowerCase(), field]));
  const required = fields.filter(({ mode }) => mode === "REQUIRED");
  const fieldOf = (name: string) => byName.get(name.toLowerCase());

  function read(cells: [string, unknown][]): { row: Row; error?: undefined } | { error: RowError } {
    const wrong = (location: string, message: string) => ({
      error: { reason: "invalid", location, message },
    });
    const stored = new Map<string, Value>();
    for (const [name, value] of cells) {
      const field = fieldOf(name);
      if (!field) return wrong(name, `no such field: ${name}.`);
      if (value === null) continue;
      if (typeof value === "object") return wrong(name, `This field: ${name} is not a record.`);
      const cell = READERS[field.type](value as Value);
      if (cell === undefined) return wrong(name, `Invalid ${field.type} value: ${value}`);
      if (stored.has(field.name)) return wrong(name, `Multiple definitions of field: ${name}`);
      stored.set(field.name, cell);
    }
    const missing = required.find(({ name }) => !stored.has(name));
    if (missing) return wrong(missing.name, `Missing required field: ${missing.name}.`);
    return { row: Object.fromEntries(stored) };
  }
  return { fieldOf, read };
}

/** The members of a line of a load file, each value as it was written so that no digit is lost. */
export function membersOf(line: string) {
  JSON.parse(line);
  const members: [string, string][] = [];
  let depth = 0;
  let name: string | undefined;
  let start = 0;
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (character === '"') {
      const open = at;
      for (at++; line[at] !== '"'; at++) if (line[at] === "\\") at++;
      if (depth === 1) name ??= JSON.parse(line.slice(open, at + 1));
    } else if (character === "{" || character === "[") depth++;
    else if (depth === 1 && character === ":") start = at + 1;
    else if (depth === 1 && (character === "," || character === "}")) {
      if (name !== undefined) members.push([name, line.slice(start, at).trim()]);
      name = undefined;
    } else if (character === "}" || character === "]") depth--;
  }
  return members;
}

/** A loaded value as streaming would have been given it. */
export function loadedValue(written: string, type: string | undefined) {
  if (written === "null") return null;
  if (type === "JSON" || /^[-\dtf]/.test(written)) return written;
  const value = JSON.parse(written);
  // One of Google's pages says that only autodetect reads the form with a T.
  return type === "TIMESTAMP" && value[10] === "T" ? `${value} (in a load file)` : value;
}

/** Autodetect, which reads quoted values as anything that they can be read as. */
export function detectType(values: string[]) {
  const texts = values.map((value) => (value.startsWith('"') ? JSON.parse(value) : value));
  const types = ["BOOLEAN", "INTEGER", "FLOAT", "DATE", "TIME", "TIMESTAMP"];
  const fits = (type: string) => texts.every((text) => READERS[type](text) !== undefined);
  return (texts.length > 0 && types.find(fits)) || "STRING";
}

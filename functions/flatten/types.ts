import type { Value } from "../../shared/ports.ts";
import type { ColumnType } from "../../shared/tables.ts";
import { toDate, toNumeric, toTime, toTimestamp } from "../../shared/values.ts";
import type { Cell, Leaf } from "./explode.ts";

const TRUTHS = new Map([
  ["true", true],
  ["1", true],
  ["false", false],
  ["0", false],
]);

/** Each gives the text as a value of its type, or undefined if that would alter it. */
const CONVERSIONS: Partial<Record<ColumnType, (text: string) => Value>> = {
  STRING: (text) => text,
  NUMERIC: toNumeric,
  DATE: toDate,
  TIME: toTime,
  TIMESTAMP: toTimestamp,
  BOOLEAN: (text) => TRUTHS.get(text),
  INTEGER: (text) => (/^(?:0|-?[1-9]\d{0,17})$/.test(text) ? text : undefined),
  FLOAT: (text) => {
    const plain = toNumeric(text);
    const same = plain && !/^-?0\d/.test(text) && Number(plain).toString() === trimZeros(plain);
    return same ? Number(plain) : undefined;
  },
};

/** The type that a cell asks for: from the standard for text, else from its JSON type. */
export function typeOf({ path, leaf }: Cell): ColumnType {
  if (typeof leaf === "object") return "NUMERIC";
  return typeof leaf === "boolean" ? "BOOLEAN" : path.type;
}

export function convert(leaf: Leaf, type: ColumnType): Value {
  return typeof leaf === "number" ? leaf : CONVERSIONS[type]?.(textOf(leaf));
}

export function textOf(leaf: Leaf): string {
  return typeof leaf === "object" ? leaf.text : String(leaf);
}

function trimZeros(decimal: string): string {
  return decimal.includes(".") ? decimal.replace(/\.?0+$/, "") : decimal;
}

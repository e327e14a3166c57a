import {
  DuckDBArrayType,
  DuckDBArrayValue,
  DuckDBListType,
  DuckDBListValue,
  DuckDBMapType,
  DuckDBMapValue,
  DuckDBStructType,
  DuckDBStructValue,
  type DuckDBType,
  DuckDBTypeId,
  type DuckDBValue,
} from "@duckdb/node-api";
import { portValue } from "../local/values.ts";

/** A query's result, in the chunks in which it arrives. */
export interface Result {
  readonly names: readonly string[];
  readonly types: readonly DuckDBType[];
  readonly chunks: AsyncIterable<DuckDBValue[][]>;
}

/** Turns a result into the text of one format. */
export type Format = (result: Result) => AsyncIterable<string>;

export function isNumeric({ typeId }: DuckDBType): boolean {
  return /INT$|INTEGER$|^(?:DECIMAL|FLOAT|DOUBLE|BIGNUM)$/.test(DuckDBTypeId[typeId]);
}

/** A value as a person reads it, or null for NULL. */
export function textOf(value: DuckDBValue, type: DuckDBType): string | null {
  if (value === null) return null;
  const text = nestedJson(value, type) ?? String(portValue(value));
  return type.typeId === DuckDBTypeId.TIMESTAMP_TZ ? text.replace(".000Z", "Z") : text;
}

/** Decimals, and integers that a double would round, are strings. */
export function jsonOf(value: DuckDBValue, type: DuckDBType): string {
  if (value === null) return "null";
  // Line ends in JSON are only ever white space.
  if (type.alias === "JSON") return String(value).replace(/[\r\n]+/g, " ");
  const plain = typeof value === "object" ? undefined : portValue(value);
  if (typeof plain === "boolean" || Number.isFinite(plain)) return String(plain);
  return nestedJson(value, type) ?? JSON.stringify(textOf(value, type));
}

function nestedJson(value: DuckDBValue, type: DuckDBType): string | undefined {
  const isList = type instanceof DuckDBListType || type instanceof DuckDBArrayType;
  if (isList && (value instanceof DuckDBListValue || value instanceof DuckDBArrayValue)) {
    return `[${value.items.map((item) => jsonOf(item, type.valueType))}]`;
  }
  if (type instanceof DuckDBStructType && value instanceof DuckDBStructValue) {
    const members = Object.entries(value.entries).map(
      ([key, member]) => `${JSON.stringify(key)}:${jsonOf(member, type.typeForEntry(key))}`,
    );
    return `{${members}}`;
  }
  if (type instanceof DuckDBMapType && value instanceof DuckDBMapValue) {
    const members = value.entries.map(
      ({ key, value: member }) =>
        `${JSON.stringify(textOf(key, type.keyType))}:${jsonOf(member, type.valueType)}`,
    );
    return `{${members}}`;
  }
  return undefined;
}

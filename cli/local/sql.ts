import type { Column, ColumnType } from "../../shared/tables.ts";

/** The attached file's name in SQL. It is the dataset's usual name, so queries carry over. */
export const CATALOG = "wirehouse";

const DUCKDB_TYPES: Record<ColumnType, string> = {
  STRING: "VARCHAR",
  BYTES: "BLOB",
  INTEGER: "BIGINT",
  NUMERIC: "DECIMAL(38,9)",
  FLOAT: "DOUBLE",
  BOOLEAN: "BOOLEAN",
  DATE: "DATE",
  TIME: "TIME",
  TIMESTAMP: "TIMESTAMPTZ",
  JSON: "JSON",
};

export function duckDbType(type: ColumnType): string {
  return DUCKDB_TYPES[type];
}

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function literal(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** SQL that turns a cell's text, as the warehouse port spells it, into a value of its type. */
export function fromText(text: string, type: ColumnType): string {
  const cast = `CAST(${text} AS ${duckDbType(type)})`;
  if (type === "BYTES") return `from_base64(${text})`;
  if (type !== "NUMERIC") return cast;
  // DuckDB reads a wide decimal several times slower, and nine characters always fit a narrow one.
  return `CASE WHEN strlen(${text}) <= 9 THEN CAST(${text} AS DECIMAL(18,9)) ELSE ${cast} END`;
}

/** A column of text as a column of its type. */
export function typed({ name, type }: Column): string {
  return `${fromText(identifier(name), type)} AS ${identifier(name)}`;
}

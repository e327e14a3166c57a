import type { ColumnType } from "../../shared/tables.ts";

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
  if (type === "STRING") return text;
  return type === "BYTES" ? `from_base64(${text})` : `CAST(${text} AS ${duckDbType(type)})`;
}

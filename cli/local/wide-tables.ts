import type { DuckDBConnection } from "@duckdb/node-api";
import type { Column, ColumnType, Table } from "../../shared/tables.ts";
import { fromText, identifier, literal } from "./sql.ts";

// The cost of writing to DuckDB follows a table's width, not its filled cells. So a table that
// grows keeps each row as JSON, and a view under the table's name gives it its typed columns.

export const CELLS: Column = { name: "cells", type: "JSON", description: "The row, by column" };

/** The table that holds the rows. */
export function storedName(table: Table): string {
  return table.grows ? `storage.${table.name}` : table.name;
}

export function storedColumns(table: Table): readonly Column[] {
  return table.grows ? [...table.columns, CELLS] : table.columns;
}

export async function addedColumns(connection: DuckDBConnection, table: Table): Promise<Column[]> {
  const found = await connection.runAndReadAll(
    "SELECT name, type, description FROM storage.columns WHERE table_name = ? ORDER BY position",
    [table.name],
  );
  return found.getRows().map(([name, type, description]) => ({
    name: String(name),
    type: type as ColumnType,
    description: String(description),
  }));
}

export async function registerColumns(
  connection: DuckDBConnection,
  table: Table,
  firstPosition: number,
  columns: readonly Column[],
): Promise<void> {
  const appender = await connection.createAppender("columns", "storage");
  for (const [index, { name, type, description }] of columns.entries()) {
    appender.appendVarchar(table.name);
    appender.appendInteger(firstPosition + index);
    for (const text of [name, type, description]) appender.appendVarchar(text);
    appender.endRow();
  }
  appender.closeSync();
}

export async function wideView(connection: DuckDBConnection, table: Table): Promise<string> {
  const fixed = table.columns.map(({ name }) => identifier(name));
  const added = (await addedColumns(connection, table)).map(
    ({ name, type }) =>
      `${fromText(`stored.cells[${literal(name)}]`, type)} AS ${identifier(name)}`,
  );
  // As a map, a row's JSON is parsed once, and not once for each column that a query reads.
  const stored = `SELECT * REPLACE (cells::MAP(VARCHAR, VARCHAR) AS cells) FROM ${storedName(table)}`;
  return `SELECT ${[...fixed, ...added]} FROM (${stored}) AS stored`;
}

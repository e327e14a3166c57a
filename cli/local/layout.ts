import type { DuckDBConnection } from "@duckdb/node-api";
import { ServiceError } from "../../shared/errors.ts";
import { deriveId } from "../../shared/hash.ts";
import { type Column, TABLES, type Table } from "../../shared/tables.ts";
import { SQL_FUNCTIONS } from "./engine.ts";
import { recall, remember } from "./meta.ts";
import { CATALOG, duckDbType, identifier } from "./sql.ts";
import { answerViews, createAnswerViews, createTableViews } from "./views.ts";
import { storedColumns, storedName } from "./wide-tables.ts";

/**
 * Raise this, and migrate in `layOut`, when stored rows must change. A new table, column or view
 * needs neither: `layOut` runs again whenever the definitions differ from those of the file.
 */
const FORMAT_VERSION = 1;

const BOOKKEEPING = `
  CREATE SCHEMA IF NOT EXISTS storage;
  CREATE TABLE IF NOT EXISTS storage.meta (key VARCHAR PRIMARY KEY, value VARCHAR);
  CREATE TABLE IF NOT EXISTS storage.loads (id VARCHAR PRIMARY KEY);
  CREATE TABLE IF NOT EXISTS storage.columns (
    table_name VARCHAR, position INTEGER, name VARCHAR, type VARCHAR, description VARCHAR
  )`;

/** Whether the attached file has this version's tables and views. */
export async function isCurrent(connection: DuckDBConnection): Promise<boolean> {
  const meta = await connection.runAndReadAll(
    `FROM duckdb_tables() WHERE database_name = '${CATALOG}' AND schema_name = 'storage'`,
  );
  return meta.currentRowCount > 0 && (await recall(connection, "definitions")) === definitions();
}

/** Creates whatever the attached file lacks. It drops no table and no column. */
export async function layOut(connection: DuckDBConnection): Promise<void> {
  await connection.run(BOOKKEEPING);
  const version = Number((await recall(connection, "format_version")) ?? FORMAT_VERSION);
  if (!(version <= FORMAT_VERSION)) {
    throw new ServiceError(
      `the warehouse has format ${version}, and this Wirehouse reads up to ${FORMAT_VERSION}: upgrade it`,
    );
  }
  for (const table of Object.values(TABLES)) {
    await createTable(connection, table);
    await createTableViews(connection, table);
  }
  for (const name of Object.keys(SQL_FUNCTIONS)) {
    await connection.run(
      `CREATE OR REPLACE MACRO ${name}(document, what) AS ${name}_text(document::JSON, what)::JSON`,
    );
  }
  await createAnswerViews(connection);
  await remember(connection, "format_version", String(FORMAT_VERSION));
  await remember(connection, "definitions", definitions());
}

function definitions(): string {
  return deriveId(FORMAT_VERSION, TABLES, answerViews(), Object.keys(SQL_FUNCTIONS));
}

async function createTable(connection: DuckDBConnection, table: Table): Promise<void> {
  const name = storedName(table);
  const columns = storedColumns(table);
  const declare = ({ name, type }: Column): string => `${identifier(name)} ${duckDbType(type)}`;
  const declarations = columns.map((column) => {
    // For whole messages this is both quicker and smaller than what DuckDB would choose.
    const isLong = column.type === "JSON" || column.name === "raw";
    const required = column.mode === "REQUIRED" ? "NOT NULL" : "";
    return `${declare(column)} ${required} ${isLong ? "USING COMPRESSION zstd" : ""}`;
  });
  await connection.run(`CREATE TABLE IF NOT EXISTS ${name} (${declarations})`);
  const present = (await connection.run(`FROM ${name} LIMIT 0`)).columnNames();
  for (const column of columns.filter(({ name }) => !present.includes(name))) {
    await connection.run(`ALTER TABLE ${name} ADD COLUMN ${declare(column)}`);
  }
}

import type { DuckDBConnection } from "@duckdb/node-api";
import type { Row, Value } from "../../shared/ports.ts";
import type { Column, Table } from "../../shared/tables.ts";
import { fromText, identifier, literal, typed } from "./sql.ts";
import { CELLS, storedColumns, storedName } from "./wide-tables.ts";

// A message that was exploded one way keeps those rows: the other way's must not join them.
const SHAPE = "_explode, _row_count";
const UNLESS_OTHER_SHAPE = `ANTI JOIN (SELECT DISTINCT _row_id, ${SHAPE} FROM old) AS shape
  ON shape._row_id = new._row_id
  AND (shape._explode, shape._row_count) <> (new._explode, new._row_count)`;

/** Stores the rows whose keys are new, and says how many those were. */
export async function insertRows(
  connection: DuckDBConnection,
  table: Table,
  rows: readonly Row[],
): Promise<number> {
  const columns = storedColumns(table);
  await stage(connection, columns, oncePerKey(table, rows));
  const target = storedName(table);
  const sameKey = table.key.map((name) => `old.${name} = new.${name}`).join(" AND ");
  let replaced = 0;
  if (table.newest) {
    const sql = `DELETE FROM ${target} AS old USING incoming AS new WHERE ${sameKey}`;
    replaced = (await connection.run(sql)).rowsChanged;
  }
  const [id] = table.key;
  const { rowsChanged } = await connection.run(
    `INSERT INTO ${target} BY NAME
     WITH old AS MATERIALIZED (
       SELECT ${table.key} ${table.grows ? `, ${SHAPE}` : ""} FROM ${target}
       WHERE ${id} IN (SELECT ${id} FROM incoming)
     )
     SELECT * FROM (SELECT ${columns.map(typed)} FROM incoming) AS new
     ANTI JOIN old ON ${sameKey} ${table.grows ? UNLESS_OTHER_SHAPE : ""}`,
  );
  await connection.run("DROP TABLE incoming");
  return rowsChanged - replaced;
}

/** Why the table cannot hold each row that it cannot. */
export async function findUnfit(
  connection: DuckDBConnection,
  table: Table,
  rows: readonly Row[],
): Promise<Map<Row, string>> {
  const columns = storedColumns(table);
  await stage(connection, columns, rows);
  const faults = columns.map(({ name, type, mode }) => {
    const text = identifier(name);
    const isGiven = mode === "REQUIRED" ? "true" : `${text} IS NOT NULL`;
    return `WHEN ${isGiven} AND TRY(${fromText(text, type)}) IS NULL THEN '${name} is no ${type}'`;
  });
  const found = await connection.runAndReadAll(`SELECT CASE ${faults.join(" ")} END FROM incoming`);
  await connection.run("DROP TABLE incoming");
  const reasons = found.getRows();
  return new Map(
    rows.flatMap((row, index) => (reasons[index]?.[0] ? [[row, String(reasons[index][0])]] : [])),
  );
}

function oncePerKey({ key, newest }: Table, rows: readonly Row[]): Iterable<Row> {
  const byKey = new Map<string, Row>();
  for (const row of rows) {
    const id = key.map((name) => row[name]).join("\0");
    if (newest || !byKey.has(id)) byKey.set(id, row);
  }
  return byKey.values();
}

/** Puts the rows, as text, in the temporary table `incoming`. */
async function stage(
  connection: DuckDBConnection,
  columns: readonly Column[],
  rows: Iterable<Row>,
): Promise<void> {
  const declarations = columns.map(({ name }) => `${identifier(name)} VARCHAR`);
  await connection.run(`CREATE TEMPORARY TABLE incoming (${declarations})`);
  const appender = await connection.createAppender("incoming", "main", "temp");
  for (const row of rows) {
    for (const column of columns) {
      const value: Value = column === CELLS ? JSON.stringify(row) : row[column.name];
      if (value === null || value === undefined) appender.appendNull();
      else appender.appendVarchar(String(value));
    }
    appender.endRow();
  }
  appender.closeSync();
}

/** Stores the rows of a file of JSON Lines. */
export async function insertFile(
  connection: DuckDBConnection,
  table: Table,
  file: string,
): Promise<void> {
  const asText = ({ name, type }: Column): string =>
    `${literal(name)}: '${type === "JSON" ? type : "VARCHAR"}'`;
  // DuckDB takes a path for a pattern, and a folder named like `a=b` for a column.
  const path = literal(file.replace(/[[*?]/g, "[$&]"));
  await connection.run(
    `INSERT INTO ${table.name} BY NAME SELECT ${table.columns.map(typed)}
     FROM read_ndjson(${path}, columns = {${table.columns.map(asText)}}, hive_partitioning = false)`,
  );
}

import { type DuckDBConnection, type DuckDBValue, listValue } from "@duckdb/node-api";
import type { Row, Selection } from "../../shared/ports.ts";
import type { Table } from "../../shared/tables.ts";
import { identifier } from "./sql.ts";
import { portValue } from "./values.ts";

export async function selectRows(
  connection: DuckDBConnection,
  table: Table,
  { columns, where = [] }: Selection,
): Promise<Row[]> {
  const values: DuckDBValue[] = [];
  const parameter = (value: DuckDBValue): string => `$${values.push(value)}`;
  const tests = where.flatMap((condition) => {
    const column = identifier(condition.column);
    if ("oneOf" in condition) {
      if (condition.oneOf.length === 0) return ["false"];
      return [`${column} IN (SELECT unnest(${parameter(listValue([...condition.oneOf]))}))`];
    }
    const { since, until } = condition;
    return [
      since ? `${column} >= ${parameter(since)}::TIMESTAMPTZ` : "true",
      until ? `${column} < ${parameter(until)}::TIMESTAMPTZ` : "true",
    ];
  });
  const found = await connection.runAndReadAll(
    `SELECT ${columns?.map(identifier) ?? "*"} FROM ${table.name}
     WHERE ${["true", ...tests].join(" AND ")}`,
    values,
  );
  const names = found.columnNames();
  return found
    .getRows()
    .map((row) => Object.fromEntries(names.map((name, at) => [name, portValue(row[at] ?? null)])));
}

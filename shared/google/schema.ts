import type { Schema } from "../ports.ts";
import type { Column, ColumnType, Table } from "../tables.ts";
import { type BigQueryApi, tablePath } from "./bigquery-api.ts";
import { hasStatus } from "./calls.ts";

/** A column as BigQuery holds it. It may carry more, such as policy tags, which we hand back. */
export interface Field {
  readonly name: string;
  readonly type: string;
  readonly mode?: string;
  readonly description?: string;
}

export interface LiveTable {
  readonly etag: string;
  readonly location: string;
  readonly creationTime: string;
  readonly schema?: { readonly fields?: readonly Field[] };
}

export function getTable(api: BigQueryApi, name: string): Promise<LiveTable> {
  return api.call({ doing: `reading ${name}`, method: "GET", path: tablePath(api, name) });
}

export function schemaOf(live: LiveTable): Schema {
  const columns = fieldsOf(live).map(
    ({ name, type, mode, description = "" }): Column => ({
      name,
      type: type as ColumnType,
      ...(mode === "REQUIRED" && { mode }),
      description,
    }),
  );
  return { columns, etag: live.etag };
}

export async function addColumns(
  api: BigQueryApi,
  table: Table,
  seen: Schema,
  added: readonly Column[],
): Promise<Schema | undefined> {
  // Storing rows changes a table's etag too, so it is the columns that must be as they were seen.
  const live = await getTable(api, table.name);
  if (claims(schemaOf(live)) !== claims(seen)) return undefined;
  try {
    const patched = await api.call<LiveTable>({
      doing: `adding columns to ${table.name}`,
      method: "PATCH",
      path: tablePath(api, table.name),
      headers: { "If-Match": live.etag },
      body: JSON.stringify({ schema: { fields: [...fieldsOf(live), ...added.map(asNewField)] } }),
    });
    return schemaOf(patched);
  } catch (error) {
    if (hasStatus(error, 412)) return undefined;
    throw error;
  }
}

/**
 * The schema to supply with a load job, which becomes the table's. So it keeps all that the table
 * has, adds the columns that it lacks, and relaxes those that we no longer require.
 * None if the table is ready: a job with a schema fails when another instance adds a column under
 * it, and needs the right to set any policy tag that it names.
 */
export function schemaForLoad(
  live: LiveTable,
  columns: Iterable<Column>,
): { fields: Field[] } | undefined {
  const present = new Map(fieldsOf(live).map((field) => [field.name.toLowerCase(), field]));
  const changed = new Map<string, Field>();
  for (const column of columns) {
    const key = column.name.toLowerCase();
    const field = present.get(key);
    if (!field) changed.set(key, asNewField(column));
    else if (field.mode === "REQUIRED" && column.mode !== "REQUIRED") {
      changed.set(key, { ...field, mode: "NULLABLE" });
    }
  }
  if (changed.size === 0) return undefined;
  return { fields: [...new Map([...present, ...changed]).values()] };
}

function fieldsOf(live: LiveTable): readonly Field[] {
  return live.schema?.fields ?? [];
}

function asNewField({ name, type, description }: Column): Field {
  return { name, type, mode: "NULLABLE", description };
}

function claims({ columns }: Schema): string {
  return JSON.stringify(columns.map(({ name, type, description }) => [name, type, description]));
}

import type { DuckDBConnection } from "@duckdb/node-api";
import { groupCommit } from "../../shared/group-commit.ts";
import type { ObjectStore, Refusal, Row, Schema, Warehouse } from "../../shared/ports.ts";
import { TABLES, type Table } from "../../shared/tables.ts";
import { scratch } from "../scratch.ts";
import type { Database } from "./database.ts";
import { guessTypes } from "./detection.ts";
import { findUnfit, insertFile, insertRows } from "./insert.ts";
import { selectRows } from "./select.ts";
import { createTableViews } from "./views.ts";
import { addedColumns, registerColumns } from "./wide-tables.ts";

export interface LocalWarehouse extends Warehouse {
  /** How many appended rows were new, by table. A command clears it as it starts. */
  readonly added: Map<string, number>;
}

interface Append {
  readonly table: Table;
  readonly rows: readonly Row[];
}

export function duckDbWarehouse(database: Database, objects: ObjectStore): LocalWarehouse {
  const added = new Map<string, number>();

  async function insertAll(appends: readonly Append[]): Promise<void> {
    const counts = await database.write(async (connection) => {
      const inserted = new Map<string, number>();
      for (const { table, rows } of byTable(appends)) {
        inserted.set(table.name, await insertRows(connection, table, rows));
      }
      return inserted;
    });
    for (const [name, count] of counts) added.set(name, (added.get(name) ?? 0) + count);
  }

  /** Unfit rows are so rare that they are looked for only after a transaction has failed. */
  async function insertFit(appends: readonly Append[], failure: unknown): Promise<Refusal[][]> {
    const unfit = new Map<Row, string>();
    for (const { table, rows } of byTable(appends)) {
      const found = await database.write((connection) => findUnfit(connection, table, rows));
      for (const [row, reason] of found) unfit.set(row, reason);
    }
    if (unfit.size === 0) throw failure;
    const isFit = (row: Row): boolean => !unfit.has(row);
    await insertAll(appends.map(({ table, rows }) => ({ table, rows: rows.filter(isFit) })));
    return appends.map(({ rows }) =>
      rows.flatMap((row, index) => (isFit(row) ? [] : { index, reason: String(unfit.get(row)) })),
    );
  }

  const append = groupCommit((appends: Append[]) =>
    insertAll(appends).then(
      () => appends.map(() => []),
      (failure) => insertFit(appends, failure),
    ),
  );

  return {
    added,
    append: (table, rows) => append({ table, rows }),

    async load({ id, table, source, receipt }) {
      const file = objects.locate(source);
      const loading = database.write(async (connection) => {
        const claim = await connection.run("INSERT OR IGNORE INTO storage.loads VALUES (?)", [id]);
        if (claim.rowsChanged > 0) await insertFile(connection, table, file);
        await insertRows(connection, receipt.table, [receipt.row]);
      });
      await loading.finally(scratch(file).remove);
    },

    select: (table, selection) =>
      database.write((connection) => selectRows(connection, table, selection)),
    readSchema: (table) => database.write((connection) => readSchema(connection, table)),

    addColumns: (table, seen, columns) =>
      database.write(async (connection) => {
        const present = await readSchema(connection, table);
        if (present.etag !== seen.etag) return undefined;
        await registerColumns(connection, table, present.columns.length, columns);
        await createTableViews(connection, definitionOf(table));
        return readSchema(connection, table);
      }),

    detectTypes: async (rows) => guessTypes(rows),
  };
}

function byTable(appends: readonly Append[]): Append[] {
  const names = new Set(appends.map(({ table }) => table.name));
  return [...names].map((name) => ({
    table: definitionOf({ name }),
    rows: appends.flatMap(({ table, rows }) => (table.name === name ? rows : [])),
  }));
}

/** Without the columns that flatten has added. */
function definitionOf({ name }: Pick<Table, "name">): Table {
  return TABLES[name as keyof typeof TABLES];
}

/** Columns are only ever added, so their count serves as the etag. */
async function readSchema(connection: DuckDBConnection, table: Table): Promise<Schema> {
  const columns = [...definitionOf(table).columns, ...(await addedColumns(connection, table))];
  return { columns, etag: String(columns.length) };
}

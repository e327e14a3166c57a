import { readdirSync, readFileSync } from "node:fs";
import type { DuckDBConnection } from "@duckdb/node-api";
import { SETTINGS } from "../../shared/settings.ts";
import type { Table } from "../../shared/tables.ts";
import { packagePath } from "../package.ts";
import { recall } from "./meta.ts";
import { CATALOG, literal } from "./sql.ts";
import { wideView } from "./wide-tables.ts";

export const STATE_SETTINGS = ["state_key", "state_time"] as const;

/** The SQL templates that Terraform reads too, by the name of their view. */
export function answerViews(): [name: string, template: string][] {
  const folder = packagePath("shared/views");
  const read = (file: string): string => readFileSync(`${folder}/${file}`, "utf8");
  // Filled in here, so that a change to it is a change to the warehouse's definitions.
  const currentRuns = read("_current_runs.sql");
  return readdirSync(folder)
    .sort()
    .flatMap((file) => {
      const name = /^([a-z]\w*)(?:\.duckdb)?\.sql$/.exec(file)?.[1];
      return name ? [[name, read(file).replace(/\$\{current_runs\}/, () => currentRuns)]] : [];
    });
}

export async function createAnswerViews(connection: DuckDBConnection): Promise<void> {
  const values = new Map([["dataset", CATALOG]]);
  for (const name of STATE_SETTINGS) {
    values.set(name, literal((await recall(connection, name)) ?? SETTINGS[name].read(undefined)));
  }
  for (const [name, template] of answerViews()) {
    const sql = template.replace(/\$\{(\w+)\}/g, (slot, key) => values.get(key) ?? slot);
    await connection.run(`CREATE OR REPLACE VIEW ${name} AS ${sql}`);
  }
}

export async function createTableViews(connection: DuckDBConnection, table: Table): Promise<void> {
  const { name, grows, uniqueView } = table;
  if (grows) {
    await connection.run(`CREATE OR REPLACE VIEW ${name} AS ${await wideView(connection, table)}`);
  }
  // No key is stored twice here, so this view has nothing to leave out.
  if (uniqueView) await connection.run(`CREATE OR REPLACE VIEW ${uniqueView} AS FROM ${name}`);
}

import { randomUUID } from "node:crypto";
import type { Row, Value } from "../ports.ts";
import type { ColumnType } from "../tables.ts";
import { type BigQueryApi, tablePath, tableReference } from "./bigquery-api.ts";
import { hasStatus } from "./calls.ts";
import { isDataError, runLoadJob } from "./jobs.ts";
import { getTable, schemaOf } from "./schema.ts";

const SAMPLED_ROWS = 500;
const SCRATCH_LIFE_MS = 60 * 60 * 1000;

/**
 * BigQuery's own `autodetect`, on a scratch table so that it cannot contradict a real one.
 * It names no type when it cannot load the values under the types that it chose itself.
 */
export async function detectTypes(
  api: BigQueryApi,
  rows: readonly Row[],
): Promise<Map<string, ColumnType>> {
  const lines = sample(rows);
  if (lines.length === 0) return new Map();
  const id = randomUUID().replaceAll("-", "");
  const table = `_detect_${id}`;
  await createScratch(api, table);
  try {
    const location = api.settings.bigquery_location ?? (await getTable(api, table)).location;
    const options = { autodetect: true, writeDisposition: "WRITE_TRUNCATE" };
    await runLoadJob(api, { id: `detect_${id}`, table, location, options, lines });
    const { columns } = schemaOf(await getTable(api, table));
    return new Map(columns.map(({ name, type }) => [name, type]));
  } catch (error) {
    if (isDataError(error)) return new Map();
    throw error;
  } finally {
    // Should this fail, or the instance die first, the table expires.
    const path = tablePath(api, table);
    await api.send({ doing: `deleting ${table}`, method: "DELETE", path }).catch(() => undefined);
  }
}

/** Detection reads only the first rows, so each column's distinct values are moved up into them. */
function sample(rows: readonly Row[]): string[] {
  const seen = new Map<string, Set<Value>>();
  const sampled: [string, Value][][] = [];
  for (const row of rows) {
    for (const [name, value] of Object.entries(row)) {
      const values = seen.get(name) ?? new Set();
      if ((value ?? null) === null || values.has(value) || values.size === SAMPLED_ROWS) continue;
      if (values.size === sampled.length) sampled.push([]);
      sampled[values.size]?.push([name, value]);
      seen.set(name, values.add(value));
    }
  }
  return sampled.map((cells) => `${JSON.stringify(Object.fromEntries(cells))}\n`);
}

async function createScratch(api: BigQueryApi, table: string): Promise<void> {
  try {
    await api.call({
      doing: `creating ${table}`,
      method: "POST",
      path: `datasets/${api.settings.dataset}/tables`,
      body: JSON.stringify({
        tableReference: tableReference(api, table),
        expirationTime: String(Date.now() + SCRATCH_LIFE_MS),
      }),
    });
  } catch (error) {
    // The name is new, so only an attempt whose reply was lost can have taken it.
    if (!hasStatus(error, 409)) throw error;
  }
}

import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { deriveId } from "../hash.ts";
import type { Row, StagedLoad } from "../ports.ts";
import type { Column, ColumnType } from "../tables.ts";
import { type Append, fail, type Line, lineOf, refuse } from "./append.ts";
import { batches, halves } from "./batches.ts";
import type { BigQueryApi } from "./bigquery-api.ts";
import { type Connection, GoogleError } from "./calls.ts";
import { isDataError, type LoadJob, runLoadJob } from "./jobs.ts";
import { getTable, type LiveTable, schemaForLoad } from "./schema.ts";

const MAX_ROW_BYTES = 100 * 1024 * 1024;
/** Ours, to bound the memory that an upload takes. */
const JOB_LIMITS = { count: Number.POSITIVE_INFINITY, bytes: 32 * 1024 * 1024 };
/** Failed jobs count against the quota too, so the search for bad rows has an end. */
const MAX_FAILED_JOBS = 12;

const GATHER_MS = 200;
const JOBS_IN_A_BURST = 20;
const JOB_INTERVAL_MS = 10_000;

/**
 * The wait before a table's next load job, during which rows gather. A table takes 30,000 jobs a
 * day from all instances together; after a first burst, one instance uses at most 8,640.
 */
export function loadPacer({ pace = 1 }: Connection): () => Promise<void> {
  const interval = JOB_INTERVAL_MS * pace;
  let paidUntil = 0;
  return () => {
    const now = performance.now();
    paidUntil = Math.max(paidUntil, now) + interval;
    return sleep(Math.max(paidUntil - now - JOBS_IN_A_BURST * interval, GATHER_MS * pace));
  };
}

/** Loads the rows that the callers could not stream, and notes on each append what became of them. */
export async function loadRows(api: BigQueryApi, table: string, appends: Append[]): Promise<void> {
  const columns = new Set(appends.flatMap((append) => append.table.columns));
  let failedJobs = 0;

  async function load(lines: Line[]): Promise<void> {
    if (lines.length === 0) return;
    try {
      const job = appendingJob(api, table, await getTable(api, table), columns);
      await runLoadJob(api, { ...job, id: randomUUID(), lines: lines.map(({ text }) => text) });
    } catch (error) {
      if (++failedJobs > MAX_FAILED_JOBS) return fail(lines, error);
      if (isSchemaRace(error)) return load(lines);
      if (!isDataError(error)) return fail(lines, error);
      const rest = refuseNamed(lines, error.detail);
      for (const part of rest.length < lines.length ? [rest] : halves(lines)) await load(part);
    }
  }

  for (const lines of batches(linesOf(appends), JOB_LIMITS)) await load(lines);
}

export async function loadStaged(api: BigQueryApi, load: StagedLoad): Promise<void> {
  const { table, source } = load;
  const live = await getTable(api, table.name);
  const job = appendingJob(api, table.name, live, table.columns);
  // Job ids belong to the project, so another dataset's, or a deleted table's, must not count.
  const destination = deriveId(api.settings.dataset, table.name, live.creationTime).slice(0, 12);
  await runLoadJob(api, {
    ...job,
    id: `${load.id}_${destination}`,
    options: { ...job.options, sourceUris: [`gs://${source.bucket}/${source.name}`] },
  });
}

function appendingJob(
  api: BigQueryApi,
  table: string,
  live: LiveTable,
  columns: Iterable<Column>,
): Omit<LoadJob, "id"> {
  return {
    table,
    location: api.settings.bigquery_location ?? live.location,
    options: {
      writeDisposition: "WRITE_APPEND",
      schemaUpdateOptions: ["ALLOW_FIELD_ADDITION", "ALLOW_FIELD_RELAXATION"],
      schema: schemaForLoad(live, columns),
    },
  };
}

/** Another instance changed the table between our reading it and the job's end. */
function isSchemaRace(error: unknown): boolean {
  return error instanceof GoogleError && /is missing in new schema/.test(error.detail);
}

/** Refuses the rows that a failed job names by their first byte, and returns the others. */
function refuseNamed(lines: readonly Line[], detail: string): Line[] {
  const named = new Map<number, string>();
  if (lines.length === 1) named.set(0, detail);
  for (const [, position, reason = ""] of detail.matchAll(
    /^.*?row starting at position (\d+): (.*)/gm,
  )) {
    named.set(Number(position), reason);
  }
  let position = 0;
  return lines.filter((line) => {
    const reason = named.get(position);
    position += line.bytes;
    if (reason !== undefined) refuse(line, reason);
    return reason === undefined;
  });
}

function* linesOf(appends: readonly Append[]): Generator<Line> {
  for (const append of appends) {
    const types = new Map(append.table.columns.map(({ name, type }) => [name, type]));
    for (const index of append.toLoad) {
      if (append.trouble) break;
      const line = loadLine(append, index, types);
      if (typeof line === "string") refuse({ append, index }, line);
      else yield line;
    }
  }
}

/** A row as a line of a load file, or the reason why it cannot be one. */
function loadLine(append: Append, index: number, types: Map<string, ColumnType>): Line | string {
  const members: string[] = [];
  for (const [name, value] of Object.entries(append.rows[index] as Row)) {
    if (value === null || value === undefined) continue;
    const text = loadValue(value, types.get(name));
    if (text === undefined) return `${name}: the value is not JSON`;
    members.push(`${JSON.stringify(name)}:${text}`);
  }
  const line = lineOf(append, index, `{${members}}\n`);
  return line.bytes > MAX_ROW_BYTES ? "the row is larger than BigQuery's 100 MB" : line;
}

function loadValue(value: string | number | boolean, type?: ColumnType): string | undefined {
  if (typeof value !== "string") return JSON.stringify(value);
  if (type === "TIMESTAMP") return JSON.stringify(value.replace(/^(.{10})T(.*)Z$/, "$1 $2"));
  if (type !== "JSON") return JSON.stringify(value);
  try {
    // Only a check that the text cannot spill into other columns. The result has lost digits.
    JSON.parse(value);
  } catch {
    return undefined;
  }
  return value.replace(/[\r\n]/g, " ");
}

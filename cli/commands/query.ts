import { writeFile } from "node:fs/promises";
import { extname, resolve } from "node:path";
import { text } from "node:stream/consumers";
import type { DuckDBConnection } from "@duckdb/node-api";
import { UsageError } from "../../shared/errors.ts";
import { openLocal } from "../local/index.ts";
import { literal } from "../local/sql.ts";
import type { CommonOptions } from "../options.ts";
import type { Result } from "../output/cells.ts";
import { csv } from "../output/csv.ts";
import { replaceFile } from "../output/file.ts";
import { jsonl } from "../output/jsonl.ts";
import { table } from "../output/table.ts";
import { print, warn } from "../terminal.ts";

type FormatName = "table" | "csv" | "jsonl" | "parquet";

interface Options extends CommonOptions {
  readonly format?: FormatName;
  readonly out?: string;
}

const ROOM_WITHOUT_TERMINAL = 160;
const ENDINGS: Record<string, FormatName> = {
  ".csv": "csv",
  ".json": "jsonl",
  ".jsonl": "jsonl",
  ".ndjson": "jsonl",
  ".parquet": "parquet",
  ".txt": "table",
};

export async function run(argument: string, options: Options): Promise<number> {
  const out = options.out === "-" ? undefined : options.out;
  const name = options.format ?? (out ? ENDINGS[extname(out).toLowerCase()] : "table");
  if (!name) throw new UsageError(`the name ${out} shows no format: give --format`);
  if (name === "parquet" && !out) throw new UsageError("Parquet needs a file: give --out");
  const sql = (argument === "-" ? await text(process.stdin) : argument).trim();
  if (!sql) throw new UsageError("there is no SQL to run");

  const { database } = openLocal(options.data);
  if (out && resolve(out) === database.file) throw new UsageError(`${out} is the warehouse itself`);
  if (!database.exists)
    warn(`there is no warehouse in ${options.data} yet, so all tables are empty`);
  const room = (!out && process.stdout.columns) || ROOM_WITHOUT_TERMINAL;
  const formats = { table: table(room), csv, jsonl };

  await database.read(async (connection) => {
    if (name === "parquet") return replaceFile(String(out), (path) => copy(connection, sql, path));
    const pieces = formats[name](await resultOf(connection, sql));
    if (out) return replaceFile(out, (path) => writeFile(path, pieces));
    for await (const piece of pieces) await print(piece);
  });
  return 0;
}

/** Runs each statement, and gives the last one's rows. */
async function resultOf(connection: DuckDBConnection, sql: string): Promise<Result> {
  // Not streamed: DuckDB's client ends a stream that fails half-way as if it were complete.
  const result = await connection.run(sql);
  const names = result.deduplicatedColumnNames();
  return { names, types: result.columnTypes(), chunks: result.yieldRows() };
}

async function copy(connection: DuckDBConnection, sql: string, path: string): Promise<void> {
  await connection.run(
    `COPY (FROM query(${literal(sql)})) TO ${literal(path)} (FORMAT parquet, COMPRESSION zstd, USE_TMP_FILE false)`,
  );
}

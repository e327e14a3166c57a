import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { expect, test, vi } from "vitest";
import { launch, wirehouse, workspace } from "../support/cli.ts";
import { mt103 } from "../support/messages.ts";

const fileIn = (folder: string) => join(folder, ".wirehouse/wirehouse.duckdb");

/** Opens the file as any other DuckDB program would. */
async function outsider(folder: string) {
  const instance = await DuckDBInstance.create(fileIn(folder));
  const connection = await instance.connect();
  const close = () => {
    connection.closeSync();
    instance.closeSync();
  };
  return { rows: async (sql: string) => (await connection.runAndReadAll(sql)).getRows(), close };
}

async function filled(change: string) {
  const space = workspace();
  await space.run("ingest", space.file("a.fin", mt103()));
  const { rows, close } = await outsider(space.folder);
  const answer = await rows(change);
  close();
  return { ...space, answer };
}

test("the file records its format, and other programs can read its tables", async () => {
  const { answer } = await filled(`SELECT value, block4_Other_32A_Currency
    FROM storage.meta, wirehouse.mt_flat_unique WHERE key = 'format_version'`);
  expect(answer).toEqual([["1", "EUR"]]);
});

test("a file of a later format is refused, and left as it is", async () => {
  const { run, folder } = await filled("UPDATE storage.meta SET value = '2'");
  const { mtimeMs } = statSync(fileIn(folder));
  for (const args of [
    ["query", "FROM payments"],
    ["ingest", "a.fin"],
  ]) {
    expect(await run(...args)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("has format 2"),
    });
  }
  expect(statSync(fileIn(folder)).mtimeMs).toBe(mtimeMs);
});

test("a file with older definitions gains what it lacks, and keeps its rows", async () => {
  const { query } = await filled(`DROP VIEW good_bq; DROP TABLE dead_letters;
    ALTER TABLE mt_nested DROP COLUMN encoding; UPDATE storage.meta SET value = '' WHERE key = 'definitions'`);
  expect(await query("SELECT reference, encoding FROM mt_nested_unique")).toEqual([
    { reference: "REF-1", encoding: null },
  ]);
  expect(await query("SELECT line FROM good_bq UNION ALL SELECT 1 FROM dead_letters")).toEqual([]);
});

test("a damaged file is named, and left as it is", async () => {
  const { run, file } = workspace();
  const path = file(".wirehouse/wirehouse.duckdb", "not a database");
  const { code, stderr } = await run("ingest", file("a.fin", mt103()));
  expect([code, stderr]).toEqual([1, expect.stringContaining(`${path} cannot be opened`)]);
  expect(statSync(path).size).toBe(14);
});

test("a command waits for another program's lock, and says so", async () => {
  const { folder } = await filled("SELECT 1");
  const { close } = await outsider(folder);
  const child = launch(["query", "FROM payments"], { cwd: folder });
  expect(`${await once(child.stderr, "data")}`).toContain(`waiting for PID ${process.pid}`);
  close();
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("a long ingest lets a query in, and one that is killed is completed by the next", async () => {
  const { run, file, query, folder } = workspace();
  const path = file(
    "events.jsonl",
    (await wirehouse(["generate", "events", "--count", "100000"])).stdout,
  );
  const stored = async () =>
    (
      await query(`SELECT (SELECT count(*) FROM events_raw) AS events, count(*) AS flat, count(DISTINCT _row_id) AS ids,
      (sum(1 / _row_count) + 0.1)::INT AS whole FROM events_flat`)
    )[0];
  const child = launch(["ingest", path], { cwd: folder });
  const exited = once(child, "exit");
  await vi.waitUntil(async () => (await stored()).events > 0, { timeout: 60_000 });
  child.kill("SIGKILL");
  await exited;
  expect((await stored()).events).toBeLessThan(100_000);
  await run("ingest", path);
  expect(await stored()).toMatchObject({ events: 100_000, ids: 100_000, whole: 100_000 });
});

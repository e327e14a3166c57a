import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { TABLES } from "../../shared/tables.ts";
import { wirehouse, workspace } from "../support/cli.ts";
import { BROKEN_MT, mt103, pacs008 } from "../support/messages.ts";

const COUNTS = `SELECT ${Object.keys(TABLES).map((name) => `(SELECT count(*) FROM ${name}) AS ${name}`)}`;

test("a folder's good files are stored, its broken one is named, and again adds nothing", async () => {
  const { run, file, query } = workspace();
  file("in/a.fin", mt103());
  file("in/deeper/b.xml", pacs008());
  file("in/c.json", '{"a":[1,2]}');
  file("in/broken.fin", BROKEN_MT);
  file("in/.DS_Store", "junk");

  const first = await run("ingest", "in");
  expect(first.code).toBe(1);
  expect(first.stderr).toMatch(/^wirehouse: in\/broken\.fin: line \d.*\[\w+\]\n$/);
  expect(first.stdout).toContain("Read 4 files: 2 bank messages, 1 event, 1 failed.");
  const [counts] = await query(COUNTS);
  expect(counts).toMatchObject({
    mt_nested: 2,
    mt_flat: 1,
    iso20022_flat: 1,
    events_flat: 2,
    failed_rows: 1,
  });
  expect(await query("SELECT message_id, raw, stage FROM failed_rows")).toEqual([
    { message_id: "in/broken.fin", raw: BROKEN_MT, stage: "ingest" },
  ]);

  expect((await run("ingest", "in", "in/a.fin")).stdout).toContain("No new rows");
  expect(await query(COUNTS)).toEqual([counts]);
});

test("the other explosion does not mix its rows with those stored", async () => {
  const { run, file, query } = workspace();
  const path = file("a.json", '{"a":[1,2],"b":[3,4,5]}');
  await run("ingest", path, "--explode", "stack");
  await run("ingest", path);
  expect(await query("SELECT _explode, count(*) AS n FROM events_flat GROUP BY ALL")).toEqual([
    { _explode: "stack", n: 5 },
  ]);
});

test("equal messages of one file are each kept, and count once as payments", async () => {
  const { folder, query } = workspace();
  await wirehouse(["ingest", "-"], { cwd: folder, input: mt103().repeat(2) });
  expect(await query("SELECT message_id FROM mt_nested_unique")).toEqual(
    Array(2).fill({ message_id: "stdin" }),
  );
  expect(await query("SELECT amount FROM payments")).toEqual([{ amount: "1250.5" }]);
});

test("a rejected file keeps its exact bytes", async () => {
  const { run, file, query } = workspace();
  const bytes = Buffer.from([0x89, 0x50, 0x00, 0xff, 0x0d, 0x0a, 0x01]);
  await run("ingest", file("a.png", bytes), file("empty", ""));
  expect(await query("SELECT error_code, raw_bytes FROM failed_rows ORDER BY 1")).toEqual([
    { error_code: "empty_payload", raw_bytes: null },
    { error_code: "unknown_format", raw_bytes: bytes.toString("base64") },
  ]);
});

test("a walk neither loops nor reads the warehouse", async () => {
  const { run, file, folder } = workspace();
  file("a.fin", mt103());
  symlinkSync(folder, join(folder, "loop"));
  expect(await run("ingest", ".", "--data", "it's [here]")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Read 1 file:"),
  });
});

test("the data folder is no input", async () => {
  const { run, file } = workspace();
  file("in/a.fin", mt103());
  expect(await run("ingest", "in", "--data", "in")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("the data folder"),
  });
});

test("a message that flatten rejects stays stored, and is named", async () => {
  const { run, file, query } = workspace();
  const { code, stderr } = await run(
    "ingest",
    file("a.json", `{}\n{"a":[${Array(100_001).fill(0)}]}`),
  );
  expect([code, stderr]).toEqual([1, expect.stringMatching(/a\.json: line 2: .*too_many_rows/)]);
  expect(await query("SELECT stage FROM failed_rows JOIN events_raw USING (row_id)")).toEqual([
    { stage: "flatten" },
  ]);
});

describe("columns", () => {
  test("grow from run to run, and keep their type, their path and every value", async () => {
    const { run, file, query } = workspace();
    await run(
      "ingest",
      file("1.json", '{"n":1,"user":{"id":"a"},"big":12345678901234567890.123456789}'),
    );
    await run(
      "ingest",
      file("2.json", '{"n":"two","user_id":"b","cells":"c","stored":"\\u0000\'"}'),
    );
    const [first, second] = await query(
      "SELECT COLUMNS('^[^_]') FROM events_flat ORDER BY n NULLS LAST",
    );
    const filled = (row: object) => Object.entries(row).filter(([, value]) => value !== null);
    expect(filled(first)).toEqual([
      ["n", "1"],
      ["user_id", "a"],
      ["big", "12345678901234567890.123456789"],
    ]);
    expect(filled(second)).toEqual([
      ["n_as_string", "two"],
      [expect.stringMatching(/^user_id_\w{6}$/), "b"],
      ["cells", "c"],
      ["stored", "\0'"],
    ]);
    const path = "SELECT description FROM storage.columns WHERE name = 'user_id'";
    expect(await query(path)).toEqual([{ description: "$.user.id" }]);
  });

  test("of a bank message are typed by its standard", async () => {
    const { run, file, query } = workspace();
    await run("ingest", file("a.fin", mt103("007")));
    const types = await query("SELECT typeof(COLUMNS('^block4_Other_(20|32A)_')) FROM mt_flat");
    expect(Object.values(types[0])).toEqual(["VARCHAR", "DATE", "VARCHAR", "DECIMAL(38,9)"]);
  });

  test("under BigQuery's detection read quoted digits as numbers, but alter none", async () => {
    const { run, file, query } = workspace();
    await run(
      "ingest",
      file("a.json", '{"zip":"8001","on":true}\n{"zip":"00123"}'),
      "--schema-detection=bigquery",
    );
    await run("ingest", file("b.json", '{"on":1}'), "--schema-detection=bigquery");
    expect(
      await query('SELECT zip, zip_as_string, "on", on_as_numeric FROM events_flat ORDER BY ALL'),
    ).toEqual([
      { zip: 8001, zip_as_string: null, on: true, on_as_numeric: null },
      { zip: null, zip_as_string: "00123", on: null, on_as_numeric: null },
      { zip: null, zip_as_string: null, on: null, on_as_numeric: "1" },
    ]);
  });

  test("stay right when several commands add them at once", async () => {
    const { run, file, query } = workspace();
    const events = ['{"a":{"b":"1"}}', '{"a_b":"2"}', '{"a.b":"3"}', '{"A":{"B":"4"}}'];
    const results = await Promise.all(
      events.map((event, n) => run("ingest", file(`${n}.json`, event))),
    );
    expect(results.map(({ code }) => code)).toEqual([0, 0, 0, 0]);
    const [counts] = await query("SELECT count(COLUMNS('^[aA]_')) FROM events_flat");
    expect(Object.values(counts)).toEqual([1, 1, 1, 1]);
  });
});

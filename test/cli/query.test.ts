import { chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { workspace } from "../support/cli.ts";
import { mt103 } from "../support/messages.ts";

const printed = async (sql: string, ...flags: string[]) =>
  (await workspace().run("query", sql, ...flags)).stdout;

describe("a table", () => {
  test("aligns text and money, and spells out control characters", async () => {
    const sql = `FROM (VALUES ('日本', 1234.5::DECIMAL(38,9)), (e'a\\nb', 7), (NULL, NULL)) t(name, amount)`;
    expect(await printed(sql)).toBe(
      [
        "name   amount",
        "────  ───────",
        "日本  1234.50",
        "a\\nb     7.00",
        "NULL     NULL",
        "(3 rows)\n",
      ].join("\n"),
    );
  });

  test("shows a very wide row upright, whole, and without its empty columns", async () => {
    const sql = `SELECT repeat('x', 200) AS long, NULL AS empty, e'one\\ntwo' AS lines`;
    expect(await printed(sql)).toBe(
      `── row 1 ──\nlong   ${"x".repeat(200)}\nlines  one\n       two\n(1 row)\n`,
    );
  });

  test("has one heading, and its SQL may begin with a comment", async () => {
    const sql = "-- three chunks\nSELECT 'x' AS a UNION ALL SELECT 'yy' UNION ALL SELECT 'z'";
    expect(await printed(sql)).toBe("a\n──\nx\nyy\nz\n(3 rows)\n");
  });

  test("of no rows still shows its columns", async () => {
    expect(await printed("SELECT uetr FROM payments")).toBe("uetr\n────\n(0 rows)\n");
  });
});

test("JSON Lines rounds nothing", async () => {
  const sql = `SELECT 12345678901234567890.123456789 AS d, 100::DECIMAL(38,9) AS whole, 1.50 AS chosen,
    9007199254740993 AS big, 7 AS small, 'nan'::DOUBLE AS nan, '{"n":9007199254740993}'::JSON AS j,
    TIMESTAMPTZ '2026-06-13 12:00:00.000001+02' AS t, DATE '2026-06-13' AS day, {'a': [0.10, NULL]} AS s, 1 AS s`;
  expect(await printed(sql, "--format=jsonl")).toBe(
    '{"d":"12345678901234567890.123456789","whole":"100","chosen":"1.50","big":"9007199254740993","small":7,' +
      '"nan":"NaN","j":{"n":9007199254740993},"t":"2026-06-13T10:00:00.000001Z","day":"2026-06-13",' +
      '"s":{"a":["0.10",null]},"s:1":1}\n',
  );
});

test("CSV is safe to open in a spreadsheet", async () => {
  const texts = [
    "=1+1",
    "+41 79",
    "-2+3",
    "@SUM(A1)",
    " =1",
    "\t=1",
    "＝1",
    "a;=1",
    'say "a,b"',
    "-33.95",
    "",
  ];
  const sql = `SELECT unnest([${texts.map((text) => `'${text}'`)}, NULL]) AS "=name", -1.5 AS n`;
  const fields = [
    "'=1+1",
    "'+41 79",
    "'-2+3",
    "'@SUM(A1)",
    "' =1",
    `"'\t=1"`,
    "'＝1",
    '"a;=1"',
    '"say ""a,b"""',
    "-33.95",
    '""',
    "",
  ];
  expect(await printed(sql, "--format=csv")).toBe(
    `'=name,n\n${fields.map((field) => `${field},-1.5\n`).join("")}`,
  );
});

test("--out takes its format from the name, and Parquet keeps the types", async () => {
  const { run, file, query, folder } = workspace();
  await run("ingest", file("a.fin", mt103()));
  const sql = "SELECT reference, amount FROM wirehouse.payments; -- all of them";
  for (const name of ["out.csv", "it's.parquet"])
    expect((await run("query", sql, "--out", name)).code).toBe(0);
  expect(readFileSync(join(folder, "out.csv"), "utf8")).toBe("reference,amount\nREF-1,1250.5\n");
  expect(await query("SELECT amount, typeof(amount) AS type FROM 'it''s.parquet'")).toEqual([
    { amount: "1250.5", type: "DECIMAL(38,9)" },
  ]);
});

test("a query that fails late is no success, and leaves --out as it was", async () => {
  const { run, file, folder } = workspace();
  const out = file("out.csv", "old");
  const sql = "SELECT if(range < 900000, range, error('late')) FROM range(1000000)";
  expect(await run("query", sql, "--out", out)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("late"),
  });
  expect([readFileSync(out, "utf8"), readdirSync(folder)]).toEqual(["old", ["out.csv"]]);
});

test("--out writes through a link, and keeps the file private", async () => {
  const { run, file, folder } = workspace();
  const secret = file("secret.csv", "old");
  chmodSync(secret, 0o600);
  symlinkSync(secret, join(folder, "link.csv"));
  await run("query", "SELECT 1 AS a", "--out", "link.csv");
  expect([readFileSync(secret, "utf8"), statSync(secret).mode & 0o777]).toEqual(["a\n1\n", 0o600]);
});

test("a query cannot change the warehouse", async () => {
  const { run, file, query } = workspace();
  await run("ingest", file("a.fin", mt103()));
  expect(await run("query", "DELETE FROM mt_nested")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("read-only"),
  });
  expect(await query("SELECT reference FROM mt_nested")).toHaveLength(1);
});

test("without a warehouse it says so, and makes none", async () => {
  const { run, folder } = workspace();
  expect(await run("query", "FROM good_bq")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("no warehouse"),
  });
  expect(existsSync(join(folder, ".wirehouse"))).toBe(false);
});

test("json_path and mt_fields answer, with or without the dataset's name", async () => {
  const { run, file, query } = workspace();
  await run("ingest", file("a.fin", mt103()));
  const sql = `SELECT json_path(msg, '$..Currency') AS found, wirehouse.mt_fields(msg, '50') ->> '$[0].tag' AS tag,
    json_path(NULL, '$') AS none FROM mt_nested`;
  expect(await query(sql)).toEqual([{ found: ["EUR"], tag: "50K", none: null }]);
  await expect(query("SELECT json_path(msg, '$.50K') FROM mt_nested")).rejects.toThrow("['50K']");
});

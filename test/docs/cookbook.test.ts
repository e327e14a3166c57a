import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { example, ROOT, workspace } from "../support/cli.ts";

const page = readFileSync(join(ROOT, "docs/cookbook.md"), "utf8");
const recipes = page.split(/^## /m).flatMap((section) => {
  const sql = /```sql(?: duckdb)?\n([^`]+)```/.exec(section)?.[1];
  return sql ? [[section.split("\n", 1)[0], sql]] : [];
});

/** Each row's cells, worked out from the files in examples/messages. */
const ANSWERS = {
  "Volume by currency and day": ["2026-03-12 USD 1 48250", "2026-03-13 EUR 2 23765.4"],
  "Country corridors": ["CH AT EUR 1 1865.4", "CH DE EUR 1 21900", "DE US USD 1 48250"],
  "One payment, followed by its UETR": [
    "2026-03-12 103 customer_transfer WB26031200417 USD 48250",
    "2026-03-12 202 cover WB26031200418 USD 48250",
    "2026-03-12 camt.053.001.08 statement WB26031200417 USD -48250",
    "2026-03-13 pacs.008.001.08 customer_transfer DT-0313-5508 USD 48225",
  ],
  "Statements that don't reconcile": [
    "NL95VECH0417553108 VB-0313-0042 EUR 15020 11759.8 26529.8 -250",
  ],
  "Money in and out of each account": [
    "0400918833 USD 0 -48262",
    "DE60290700510044718205 EUR 21918.5 -15580.75",
    "NL95VECH0417553108 EUR 12400 -640.2",
  ],
  "Place of settlement": ["INSE CH 1"],
  "A field at any depth": ["WB-SEC-40771 INSECHZZ"],
  "An MT field in any option": ["101 50H DE", "103 50F DE", "202 50F DE", "910 50K CH"],
  "Export to BigQuery ML": [
    "EUR CH AT 1865.4",
    "EUR CH DE 21900",
    "USD DE US 48225",
    "USD DE US 48250",
  ],
};
/** The samples give these nothing to find, so they are asked of a troubled day. */
const TROUBLED_ANSWERS = {
  "Possible duplicates": ["WESRDEHBXXX WB26031200417 USD 48250"],
  "Failures by reason": [expect.stringMatching(/^ingest unclosed_block 1 .*block 4/)],
};

const samples = workspace({ kept: true });
const troubled = workspace({ kept: true });

beforeAll(async () => {
  const payment = readFileSync(example("messages/mt103-customer-transfer.fin"), "utf8").trim();
  const day = [payment, `${payment}{5:{PDE:}}`, payment.slice(0, -10)].join("\n");

  expect(await samples.run("ingest", example("messages"))).toMatchObject({ code: 0 });
  expect(await troubled.run("ingest", troubled.file("day.fin", day))).toMatchObject({ code: 1 });
});
afterAll(() => {
  samples.remove();
  troubled.remove();
});

it("has an answer for every recipe, and a BigQuery twin for each DuckDB query", () => {
  expect(new Set(recipes.map(([title]) => title))).toEqual(
    new Set(Object.keys({ ...ANSWERS, ...TROUBLED_ANSWERS })),
  );
  expect(page.match(/```sql(?: duckdb)?\n/g)).toHaveLength(recipes.length);
  expect(page).not.toMatch(/```sql duckdb\n[^`]+```(?!\n\n```sql bigquery\n)/);
});

it.each(recipes)("%s", async (title, sql) => {
  const rows = await (ANSWERS[title] ? samples : troubled).query(sql);

  expect(rows.map((row) => Object.values(row).join(" "))).toEqual(
    ANSWERS[title] ?? TROUBLED_ANSWERS[title],
  );
});

it("exports exact amounts, and accounts as text", async () => {
  const [, sql, out] = /^wirehouse query "(.+)" --out (\S+)$/m.exec(page);

  expect(await samples.run("query", sql, "--out", out)).toMatchObject({ code: 0 });
  expect(
    await samples.query(`SELECT amount, creditor_account FROM '${out}' WHERE message_type = '103'`),
  ).toEqual([{ amount: "48250", creditor_account: "7730418265" }]);
});

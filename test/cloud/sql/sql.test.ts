import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { answerViews } from "../../../cli/local/views.ts";
import { TABLES } from "../../../shared/tables.ts";
import { deploy, noTerraform } from "../terraform/shadow.ts";
import { expectSameAnswer } from "./answers.ts";
import { openDataset } from "./dataset.ts";
import { documentedQueries, queriesIn } from "./documented.ts";
import { fillLocal, STATE } from "./local.ts";
import { noZetaSql, startZetaSql } from "./zetasql.ts";

const VIEWS = [
  ...Object.values(TABLES).flatMap(({ uniqueView }) => uniqueView ?? []),
  ...answerViews().map(([name]) => name),
];

/** As streaming may leave them. Audited records come by a load job, which stores them once. */
const storedTwice = (tables) =>
  Object.fromEntries(
    Object.entries(tables).map(([name, { columns, rows }]) => [
      name,
      { columns, rows: name === "audit_records" ? rows : [...rows, ...rows] },
    ]),
  );

describe.skipIf(noTerraform || noZetaSql)("ZetaSQL and DuckDB", () => {
  let zetaSql;
  let deployment;
  let local;
  let bigQuery;
  let withRepeats;
  beforeAll(async () => {
    zetaSql = await startZetaSql();
    [deployment, local] = await Promise.all([deploy(STATE), fillLocal()]);
    bigQuery = await openDataset(zetaSql, deployment, local.tables);
    withRepeats = await openDataset(zetaSql, deployment, storedTwice(local.tables));
  });
  afterAll(() => zetaSql?.stop());

  async function compare(sql, twin = sql, dataset = bigQuery) {
    const answer = await dataset.query(sql);
    expectSameAnswer(answer, await local.query(twin), sql);
    return answer.rows;
  }

  it("have the same views", () => {
    const deployed = deployment.all("google_bigquery_table").filter(({ view }) => view.length > 0);
    expect(deployed.map(({ table_id }) => table_id).sort()).toEqual(VIEWS.toSorted());
  });

  it.each(VIEWS)("agree on the view %s, also when rows were streamed twice", async (name) => {
    const sql = `SELECT * FROM wirehouse.${name}`;
    expect(await compare(sql)).not.toEqual([]);
    await compare(sql, sql, withRepeats);
  });

  const documented = documentedQueries().map((query) => [query.place, query]);
  it.each(documented)("agree on the query at %s", async (_, { bigquery, duckdb }) => {
    expect(bigquery, "its bigquery twin").toBeDefined();
    expect(duckdb, "its duckdb twin").toBeDefined();
    expect(await compare(bigquery, duckdb), "rows for it in local.ts").not.toEqual([]);
  });

  it.each([
    "wirehouse.json_path(msg, '$..PSET..Identifier_Code_Bank_Code')",
    `wirehouse.json_path(msg, '$..[?match(@.Currency, "E.R")].Amount')`,
    "wirehouse.mt_fields(msg, '50')",
    "wirehouse.json_path(wirehouse.mt_fields(msg, '95'), '$[*].qualifier')",
  ])("agree on %s", async (call) => {
    const rows = await compare(`SELECT row_id, ${call} AS found FROM wirehouse.mt_nested`);
    expect(rows.flatMap(([, found]) => found)).not.toEqual([]);
  });

  it.each([
    ["a table without its dataset", "SELECT * FROM payments", /Table not found/],
    ["a misspelt column", "SELECT amuont FROM wirehouse.payments", /Unrecognized name/],
    ["DuckDB's dialect", "SELECT msg ->> 'format' FROM wirehouse.mt_nested", /Syntax error/],
    ["grouping by JSON", "SELECT msg FROM wirehouse.mt_nested GROUP BY msg", /JSON is not/],
    ["a bad path", "SELECT JSON_QUERY(msg, '$..PSET') FROM wirehouse.mt_nested", /JSONPath/],
    [
      "a wrong argument",
      "SELECT wirehouse.mt_fields(msg, 50) FROM wirehouse.mt_nested",
      /signature/,
    ],
    ["another value", "SELECT JSON_VALUE(msg, '$.format') AS f FROM wirehouse.mt_nested", /deeply/],
    ["another order", "SELECT 1 AS n UNION ALL SELECT NULL ORDER BY n", /deeply/],
  ])("catch a planted mistake: %s", async (_, sql, complaint) => {
    await expect(compare(sql)).rejects.toThrow(complaint);
  });
});

it("finds a page's queries, and pairs the twins", () => {
  const block = (label, sql) => `\`\`\`${label}\n${sql}\n\`\`\`\n`;
  const blocks = [
    ["sql", "A"],
    ["sh", "B"],
    ["sql duckdb", "C"],
    ["sql bigquery", "D"],
  ];
  expect(queriesIn("page", blocks.map((parts) => block(...parts)).join(""))).toEqual([
    { place: "page:1", duckdb: "A\n", bigquery: "A\n" },
    { place: "page:7", duckdb: "C\n", bigquery: "D\n" },
  ]);
});

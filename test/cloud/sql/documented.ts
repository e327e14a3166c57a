import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/paths.ts";

const BLOCK = /^ *```sql(?: (duckdb|bigquery))?\n(.*?)^ *```/gms;

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

/** Every query that the pages and examples show: its place, and its text in each dialect. */
export function documentedQueries() {
  const pages = ["README.md", ...filesIn("docs", ".md"), ...filesIn("examples", ".md")];
  return [
    ...pages
      .filter((page) => existsSync(join(ROOT, page)))
      .flatMap((page) => queriesIn(page, read(page))),
    ...exampleQueries(),
  ];
}

/** A plain sql block is in both dialects. A bigquery block is the twin of a duckdb block before it. */
export function queriesIn(page, text) {
  const queries = [];
  for (const { 1: dialect, 2: sql, index } of text.matchAll(BLOCK)) {
    const place = `${page}:${text.slice(0, index).split("\n").length}`;
    const last = queries.at(-1);
    if (dialect === "bigquery" && last && !last.bigquery) last.bigquery = sql;
    else queries.push({ place, ...inDialect(dialect, sql) });
  }
  return queries;
}

function exampleQueries() {
  const queries = new Map();
  for (const file of filesIn("examples", ".sql")) {
    const [, place, dialect] = /^(.*?)(?:\.(duckdb|bigquery))?\.sql$/.exec(file);
    queries.set(place, { place, ...queries.get(place), ...inDialect(dialect, read(file)) });
  }
  return queries.values();
}

const inDialect = (dialect, sql) => (dialect ? { [dialect]: sql } : { duckdb: sql, bigquery: sql });

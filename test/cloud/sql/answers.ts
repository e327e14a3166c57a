import { expect } from "vitest";

const FINAL_ORDER = /\bORDER BY\s+([^()]*?)(?:\s+LIMIT\s+\d+)?;?\s*$/i;

/** The same columns and rows, and the same order as far as the query asks for one by its columns. */
export function expectSameAnswer(bigQuery, local, sql = "") {
  // A column without a name is $col1 to ZetaSQL, and its expression to DuckDB.
  const named = (name, at) => (bigQuery.names[at]?.startsWith("$") ? at : name);
  expect(bigQuery.names.map(named)).toEqual(local.names.map(named));

  const rounded = (value, at) =>
    value !== null && (bigQuery.inexact[at] || local.inexact[at])
      ? Number(value).toFixed(6)
      : value;
  const [left, right] = [bigQuery, local].map(({ rows }) => rows.map((row) => row.map(rounded)));
  const asSet = (rows) => rows.map((row) => JSON.stringify(row, membersInOrder)).sort();
  expect(asSet(left)).toEqual(asSet(right));

  const keys = sortColumns(sql, bigQuery.names);
  const order = (rows) => rows.map((row) => keys.map((at) => row[at]));
  expect(order(left)).toEqual(order(right));
}

/** The leading sort keys that are in the answer. Rows that tie in them may come in any order. */
function sortColumns(sql, names) {
  const keys = (FINAL_ORDER.exec(sql)?.[1].split(",") ?? []).map((key) => {
    const [word] = key.trim().split(/\s/);
    return /^\d+$/.test(word) ? word - 1 : names.indexOf(word.split(".").at(-1));
  });
  return keys.includes(-1) ? keys.slice(0, keys.indexOf(-1)) : keys;
}

const membersInOrder = (_, value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

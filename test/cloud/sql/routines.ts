// ZetaSQL runs no JavaScript. So the deployed library and bodies run here, in an empty V8 context
// as in BigQuery, and each call in a query becomes a look-up among their answers.
import { runInNewContext } from "node:vm";

const TOKEN = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[()]/g;
const LAST_LITERAL = /,\s*(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)")\s*$/;

/** The deployment's SQL functions: each one's signature for ZetaSQL, and a way to call it. */
export function routinesOf(deployment) {
  const { content } = deployment.one("google_storage_bucket_object.sql_library");
  const argument = (type) => {
    const { typeKind } = JSON.parse(type);
    return { kind: "ARG_TYPE_FIXED", numOccurrences: 1, type: { typeKind: `TYPE_${typeKind}` } };
  };
  return deployment.all("google_bigquery_routine").map((routine) => {
    const names = routine.arguments.map(({ name }) => name);
    const script = `${content}\n;(function (${names}) {\n${routine.definition_body}\n})`;
    const signature = {
      argument: routine.arguments.map(({ data_type }) => argument(data_type)),
      returnType: argument(routine.return_type),
    };
    return {
      name: routine.routine_id,
      call: runInNewContext(script),
      declaration: { namePath: [routine.routine_id], mode: "SCALAR", signature: [signature] },
    };
  });
}

/**
 * The query with look-ups in place of calls, and the tables that they look in. A call may be given
 * one of the documents, or what another call gave, and must end in a literal.
 */
export function withLookUps(sql, routines, documents) {
  const known = new Set(documents);
  const tables = {};
  const calls = new RegExp(`\\b(${routines.map(({ name }) => name).join("|")})\\s*\\(`, "g");
  let query = sql;
  // From the last to the first, which takes an inner call before the one around it.
  for (const { 0: opening, 1: name, index } of [...sql.matchAll(calls)].reverse()) {
    const rest = query.slice(index + opening.length);
    const length = closingOf(rest);
    const literal = LAST_LITERAL.exec(rest.slice(0, length));
    if (!literal) throw new Error(`this check can follow ${name} only with a literal at the end`);
    const text = (literal[1] ?? literal[2]).replace(/\\(.)/g, "$1");
    const { call } = routines.find((routine) => routine.name === name);
    const rows = [...known].map((given) => ({
      _given: given,
      _answer: JSON.stringify(call(JSON.parse(given), text)),
    }));
    for (const { _answer } of rows) known.add(_answer);

    const table = `_answers_${index}`;
    tables[table] = {
      columns: ["_given", "_answer"].map((name) => ({ name, type: "JSON" })),
      rows,
    };
    const document = rest.slice(0, literal.index);
    query = query.slice(0, index) + lookUp(table, document) + rest.slice(length + 1);
  }
  return { query, tables };
}

const lookUp = (table, document) => `(
  SELECT IF(_document IS NULL, NULL, IFNULL(
    (SELECT _answer FROM ${table} WHERE TO_JSON_STRING(_given) = TO_JSON_STRING(_document) LIMIT 1),
    ERROR('this check can follow a call only on a whole stored document')
  )) FROM (SELECT ${document} AS _document))`;

function closingOf(text) {
  let depth = 1;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    depth += Number(token === "(") - Number(token === ")");
    if (depth === 0) return index;
  }
}

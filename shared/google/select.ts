import type { Row, Selection, Value } from "../ports.ts";
import type { Table } from "../tables.ts";
import { timestampOf } from "../values.ts";
import type { BigQueryApi } from "./bigquery-api.ts";
import type { Field } from "./schema.ts";

interface Page {
  readonly jobReference: { readonly jobId: string; readonly location?: string };
  readonly jobComplete: boolean;
  readonly schema?: { readonly fields: readonly Field[] };
  readonly rows?: readonly { readonly f: readonly { readonly v: string | null }[] }[];
  readonly pageToken?: string;
}

export async function select(api: BigQueryApi, table: Table, selection: Selection): Promise<Row[]> {
  const doing = `querying ${table.name}`;
  let page = await api.call<Page>({
    doing,
    method: "POST",
    path: "queries",
    body: JSON.stringify({
      ...statement(api, table, selection),
      useLegacySql: false,
      parameterMode: "NAMED",
      location: api.settings.bigquery_location,
      // Otherwise a time comes as floating-point seconds, which can be a microsecond out.
      formatOptions: { useInt64Timestamp: true },
    }),
  });
  const pages = [rowsOf(page)];
  while (!page.jobComplete || page.pageToken) {
    const { jobId, location } = page.jobReference;
    const query = { location, pageToken: page.pageToken, "formatOptions.useInt64Timestamp": true };
    page = await api.call<Page>({ doing, method: "GET", path: `queries/${jobId}`, query });
    pages.push(rowsOf(page));
  }
  return pages.flat();
}

function statement({ settings }: BigQueryApi, table: Table, selection: Selection): object {
  const queryParameters: object[] = [];
  const parameter = (parameterType: object, parameterValue: object): string => {
    const name = `p${queryParameters.length}`;
    queryParameters.push({ name, parameterType, parameterValue });
    return `@${name}`;
  };
  const time = (value: string): string => parameter({ type: "TIMESTAMP" }, { value });
  const texts = (values: readonly string[]): string =>
    parameter(
      { type: "ARRAY", arrayType: { type: "STRING" } },
      { arrayValues: values.map((value) => ({ value })) },
    );

  const tests = (selection.where ?? []).flatMap((condition) => {
    const column = quoted(condition.column);
    if ("oneOf" in condition) return [`${column} IN UNNEST(${texts(condition.oneOf)})`];
    const { since, until } = condition;
    return [since && `${column} >= ${time(since)}`, until && `${column} < ${time(until)}`];
  });
  const columns = selection.columns?.map(quoted).join(", ") ?? "*";
  const from = quoted(`${settings.project_id}.${settings.dataset}.${table.name}`);
  const where = tests.filter(Boolean).join(" AND ");
  return { query: `SELECT ${columns} FROM ${from}${where && ` WHERE ${where}`}`, queryParameters };
}

function quoted(name: string): string {
  return `\`${name.replace(/[\\`]/g, "\\$&")}\``;
}

function rowsOf({ schema, rows = [] }: Page): Row[] {
  const fields = schema?.fields ?? [];
  return rows.map(({ f: cells }) =>
    Object.fromEntries(fields.map(({ name, type }, at) => [name, cellOf(cells[at]?.v, type)])),
  );
}

function cellOf(text: string | null | undefined, type: string): Value {
  if (text === null || text === undefined) return null;
  switch (type) {
    case "INTEGER":
      return Number.isSafeInteger(Number(text)) ? Number(text) : text;
    case "FLOAT":
      return Number(text);
    case "BOOLEAN":
      return text === "true";
    case "TIMESTAMP":
      return timestampOf(BigInt(text));
    default:
      return text;
  }
}

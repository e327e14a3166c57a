import type { Row, Value } from "../../../shared/ports.ts";
import type { LoopbackTable } from "./bigquery-table.ts";
import { type Field, timestamp } from "./bigquery-values.ts";
import { ApiError } from "./traffic.ts";

interface Parameter {
  name: string;
  parameterType: { type: string; arrayType?: { type: string } };
  parameterValue: { value: string; arrayValues?: { value: string }[] };
}

export interface QueryResult {
  fields: Field[];
  rows: Row[];
}

const invalidQuery = (message: string) => new ApiError(400, "invalidQuery", message);

/** Runs the one shape of statement that the adapter writes. It is no judge of GoogleSQL. */
export function runQuery(
  request: { query: string; useLegacySql?: boolean; queryParameters?: Parameter[] },
  tableOf: (path: string) => LoopbackTable,
): QueryResult {
  const [, list, path, where] =
    /^SELECT (.+?) FROM `([^`]+)`(?: WHERE (.+))?$/.exec(request.query) ?? [];
  if (!list || request.useLegacySql !== false) throw invalidQuery("Syntax error");
  const table = tableOf(path);
  const fieldOf = (quoted: string) => {
    const field = table.reader.fieldOf(quoted.slice(1, -1));
    if (!field) throw invalidQuery(`Unrecognized name: ${quoted}`);
    return field;
  };

  const tests = (where?.split(" AND ") ?? []).map((test) => {
    const [, column, operator, name] = /^(`\w+`) (>= |< |IN UNNEST\()@(\w+)\)?$/.exec(test) ?? [];
    const parameter = request.queryParameters?.find((given) => given.name === name);
    if (!parameter) throw invalidQuery("Syntax error");
    const { parameterType, parameterValue } = parameter;
    const field = fieldOf(column);
    if ((parameterType.arrayType ?? parameterType).type !== field.type) {
      throw invalidQuery(`No matching signature for operator ${operator}`);
    }
    if (parameterType.arrayType) {
      const values = new Set<Value>(parameterValue.arrayValues?.map(({ value }) => value));
      return (row: Row) => values.has(row[field.name]);
    }
    const bound = timestamp(parameterValue.value);
    if (!bound) throw invalidQuery("Invalid timestamp");
    return (row: Row) =>
      field.name in row &&
      microseconds(String(row[field.name])) < microseconds(bound) === (operator === "< ");
  });
  return {
    fields: list === "*" ? table.fields : list.split(", ").map(fieldOf),
    rows: table.rows.filter((row) => tests.every((test) => test(row))),
  };
}

export function encodeRows({ fields, rows }: QueryResult, int64Timestamps: boolean) {
  const encode = (value: Value, type: string) => {
    if (value === undefined) return null;
    if (type !== "TIMESTAMP") return String(value);
    const time = microseconds(String(value));
    return int64Timestamps ? String(time) : (Number(time) / 1e6).toExponential();
  };
  return rows.map((row) => ({
    f: fields.map(({ name, type }) => ({ v: encode(row[name], type) })),
  }));
}

function microseconds(time: string) {
  return BigInt(Date.parse(`${time.slice(0, 23)}Z`)) * 1000n + BigInt(time.slice(23, -1));
}

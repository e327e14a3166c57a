import { type Append, fail, type Line, lineOf, refuse } from "./append.ts";
import { batches, halves, sendAll } from "./batches.ts";
import { type BigQueryApi, tablePath } from "./bigquery-api.ts";
import { ATTEMPTS, backOff, GoogleError, hasStatus } from "./calls.ts";

/** Google advises 500 rows. It allows 10 MB, for a request and for a row alike. */
const REQUEST_LIMITS = { count: 500, bytes: 9_500_000 };

/** Objections of streaming alone: a column that it has yet to learn of, an old date, a size. */
const LOADABLE = /^no such field|outside the allowed bounds|^maximum allowed row size/i;
const MISSING_FIELD = /^missing required field/i;

interface RowError {
  readonly reason?: string;
  readonly location?: string;
  readonly message?: string;
}

interface InsertReply {
  readonly insertErrors?: readonly { index?: number; errors?: readonly RowError[] }[];
}

/** Streams the callers' rows together, and notes on each append what became of its own. */
export function streamRows(api: BigQueryApi, table: string, appends: Append[]): Promise<void> {
  return sendAll(batches(linesOf(appends), REQUEST_LIMITS), (lines) => insert(api, table, lines));
}

/** No insertId, as Google advises: it removes only some repeats, and the views remove them all. */
function* linesOf(appends: readonly Append[]): Generator<Line> {
  for (const append of appends) {
    for (const [index, row] of append.rows.entries()) {
      if (append.trouble) break;
      const line = lineOf(append, index, `{"json":${JSON.stringify(row)}}`);
      if (line.bytes > REQUEST_LIMITS.bytes) append.toLoad.push(index);
      else yield line;
    }
  }
}

async function insert(api: BigQueryApi, table: string, lines: Line[], attempt = 1): Promise<void> {
  const doing = `streaming into ${table}`;
  let reply: InsertReply;
  try {
    reply = await api.call({
      doing,
      method: "POST",
      path: `${tablePath(api, table)}/insertAll`,
      body: Buffer.from(`{"skipInvalidRows":true,"rows":[${lines.map(({ text }) => text)}]}`),
    });
  } catch (error) {
    if (!hasStatus(error, 400, 413)) return fail(lines, error);
    // The fault may be the table's and not a row's, so a load job has the last word on a lone row.
    if (lines.length === 1) for (const line of lines) line.append.toLoad.push(line.index);
    else for (const half of halves(lines)) await insert(api, table, half);
    return;
  }

  const again: Line[] = [];
  let reason = "stopped";
  for (const { index = 0, errors = [] } of reply.insertErrors ?? []) {
    const line = lines[index] as Line;
    const objections = errors.filter((error) => error.reason === "invalid");
    if (objections.length === 0) {
      again.push(line);
      reason = errors[0]?.reason ?? reason;
    } else if (objections.every((error) => isLoadable(error, line)))
      line.append.toLoad.push(line.index);
    else refuse(line, objections.map(inWords).join("; "));
  }
  if (again.length === 0) return;
  if (attempt === ATTEMPTS) return fail(again, new GoogleError(`BigQuery: ${doing}`, { reason }));
  await backOff(attempt, api.connection);
  await insert(api, table, again, attempt + 1);
}

function isLoadable({ message = "" }: RowError, { append, index }: Line): boolean {
  if (!MISSING_FIELD.test(message)) return LOADABLE.test(message);
  // An older table may require a column that we do not. A load job relaxes it.
  const row = append.rows[index];
  return append.table.columns.every(
    ({ name, mode }) => mode !== "REQUIRED" || (row?.[name] ?? null) !== null,
  );
}

function inWords({ location, message = "invalid" }: RowError): string {
  return location ? `${location}: ${message}` : message;
}

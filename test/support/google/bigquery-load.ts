import type { LoopbackTable } from "./bigquery-table.ts";
import { detectType, type Field, loadedValue, membersOf, rowReader } from "./bigquery-values.ts";
import { ApiError, invalid, type Request } from "./traffic.ts";

export interface LoadConfiguration {
  sourceFormat?: string;
  writeDisposition?: string;
  schemaUpdateOptions?: string[];
  schema?: { fields: Field[] };
  autodetect?: boolean;
  ignoreUnknownValues?: boolean;
  maxBadRecords?: number;
}

/** A job's resource, and the file that came with it. */
export function readJobRequest({ headers, body }: Request) {
  const boundary = /boundary=(.+)/.exec(headers["content-type"] ?? "")?.[1];
  if (!boundary) return { resource: JSON.parse(body.toString()) };
  const [, resource, file, end] = `\r\n${body}`.split(`\r\n--${boundary}`);
  if (end !== "--") throw invalid("Malformed multipart body");
  const content = (part: string) => part.slice(part.indexOf("\r\n\r\n") + 4);
  return { resource: JSON.parse(content(resource)), file: content(file) };
}

/** Loads every line or, by throwing, none. */
export function runLoad(table: LoopbackTable, load: LoadConfiguration, file: string) {
  if (load.sourceFormat !== "NEWLINE_DELIMITED_JSON") throw invalid("Unsupported source format");
  if (load.ignoreUnknownValues || load.maxBadRecords) throw invalid("This would drop data");
  const lines = readLines(file);
  const truncate = load.writeDisposition === "WRITE_TRUNCATE";
  const fields = load.schema?.fields ?? (load.autodetect ? detect(lines) : table.fields);
  if (load.schema?.fields.some(({ policyTags }) => policyTags)) {
    throw new ApiError(403, "accessDenied", "Permission bigquery.tables.setCategory denied");
  }
  if (!truncate) {
    table.checkChange(fields, {
      addition: load.schemaUpdateOptions?.includes("ALLOW_FIELD_ADDITION") ?? false,
      relaxation: load.schemaUpdateOptions?.includes("ALLOW_FIELD_RELAXATION") ?? false,
    });
  }
  const { read, fieldOf } = rowReader(fields);
  const typeOf = (name: string) => {
    const type = fieldOf(name)?.type;
    return load.autodetect && type === "TIMESTAMP" ? undefined : type;
  };
  const rows = lines.map(({ position, members }) => {
    const result = read(members.map(([name, text]) => [name, loadedValue(text, typeOf(name))]));
    if (result.error) throw badRow(position, result.error.message);
    return result.row;
  });
  table.replaceSchema(fields);
  if (truncate) table.rows.length = 0;
  table.store(rows);
}

function readLines(file: string) {
  let next = 0;
  return file.split("\n").flatMap((line) => {
    const position = next;
    next += Buffer.byteLength(line) + 1;
    if (next - position > 100 * 1024 * 1024 + 1) throw badRow(position, "Row size is too large");
    try {
      return line === "" ? [] : [{ position, members: membersOf(line) }];
    } catch {
      throw badRow(position, "Parser terminated before end of string");
    }
  });
}

function detect(lines: { members: [string, string][] }[]): Field[] {
  const values = new Map<string, string[]>();
  for (const [name, text] of lines.slice(0, 500).flatMap(({ members }) => members)) {
    values.set(name, (values.get(name) ?? []).concat(text === "null" ? [] : text));
  }
  return [...values].map(([name, texts]) => ({ name, type: detectType(texts), mode: "NULLABLE" }));
}

function badRow(position: number, problem: string) {
  const place = `JSON parsing error in row starting at position ${position}`;
  return invalid(`Error while reading data, error message: ${place}: ${problem}`);
}

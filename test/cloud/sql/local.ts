import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { DuckDBTypeId } from "@duckdb/node-api";
import { openLocal } from "../../../cli/local/index.ts";
import { TABLES } from "../../../shared/tables.ts";
import { example } from "../support/examples.ts";
import { ROOT } from "../support/paths.ts";
import { scratchFolder } from "../support/scratch.ts";
import { decimalText, instantText, timeText } from "./values.ts";

export const STATE = { state_key: "Data.AppointmentId", state_time: "Data.TimestampUtc" };

const ODD_TIMES = [
  "2026-06-01T10:00Z",
  "2026-06-01 12:00+02:00",
  "2026-06-01T10:00:00.1234567Z",
  "2026-06-01",
  "1780308000.5",
  "1780308000000",
  "soon",
];

const eventAt = (TimestampUtc, n) => ({
  row_id: `odd-${n}`,
  publish_time: "2026-06-02T00:00:00Z",
  event: JSON.stringify({ Data: { AppointmentId: `odd-${n}`, TimestampUtc } }),
});

const DEAD_LETTER = {
  subscription_name: "wirehouse-dead-letters",
  message_id: "7",
  publish_time: "2026-03-01T10:00:00Z",
  data: btoa("{}"),
  attributes: '{"CloudPubSubDeadLetterSourceSubscription":"wirehouse-ingest"}',
};

/** A local warehouse that the command has filled with the examples, a duplicate and a dead letter. */
export async function fillLocal() {
  const folder = scratchFolder();
  const earlierList = join(folder, "earlier-list.txt");
  writeFileSync(earlierList, "MER-0102\n");
  const sentAgain = join(folder, "sent-again.fin");
  const transfer = String(example("messages/mt103-customer-transfer.fin"));
  writeFileSync(sentAgain, `${transfer.trimEnd()}{5:{PDE:}}`);
  const wirehouse = async (expectedCode, ...args) => {
    const command = ["--import", "tsx", "cli/main.ts", ...args, "--data", folder];
    const running = promisify(execFile)(process.execPath, command, { cwd: ROOT });
    const { code = 0, stderr } = await running.catch((failure) => failure);
    if (code !== expectedCode) throw new Error(`wirehouse ${args[0]} gave ${code}: ${stderr}`);
  };
  const audit = (list) =>
    wirehouse(0, "audit", "examples/audit/transactions.csv", "--blacklist", list);

  await wirehouse(0, "ingest", "examples/messages", sentAgain);
  // One of these events breaks the schema, and is the failed row.
  await wirehouse(
    1,
    ...["ingest", "examples/appointments/events.jsonl"],
    ...["--schema", "examples/appointments/schema.json"],
    ...["--state-key", STATE.state_key, "--state-time", STATE.state_time],
  );
  // The views must show the later verdicts only.
  await audit(earlierList);
  await audit("examples/audit/blacklist.txt");

  const { warehouse, database } = openLocal(folder);
  await warehouse.append(TABLES.events_raw, ODD_TIMES.map(eventAt));
  await warehouse.append(TABLES.dead_letters, [DEAD_LETTER]);
  const tables = {};
  for (const table of Object.values(TABLES)) {
    const { columns } = await warehouse.readSchema(table);
    tables[table.name] = { columns, rows: await warehouse.select(table, {}) };
  }
  await database.release();
  return { tables, query: (sql) => database.read((connection) => answerOf(connection, sql)) };
}

async function answerOf(connection, sql) {
  const result = await connection.runAndReadAll(sql);
  const types = result.columnTypes();
  return {
    names: result.columnNames(),
    inexact: types.map(({ typeId }) => typeId === DuckDBTypeId.DOUBLE),
    rows: result.getRows().map((row) => row.map((value, at) => comparable(value, types[at]))),
  };
}

const COMPARABLE = {
  BOOLEAN: (truth) => truth,
  DOUBLE: (number) => number,
  VARCHAR: (text, { alias }) => (alias === "JSON" ? JSON.parse(text) : text),
  BLOB: ({ bytes }) => Buffer.from(bytes).toString("base64"),
  DECIMAL: ({ value, scale }) => decimalText(value, scale),
  TIME: ({ micros }) => timeText(micros),
  TIMESTAMP: ({ micros }) => instantText(micros),
  TIMESTAMP_TZ: ({ micros }) => instantText(micros),
  LIST: ({ items }, { valueType }) => items.map((item) => comparable(item, valueType)),
  STRUCT: ({ entries }, { entryTypes }) =>
    Object.values(entries).map((entry, at) => comparable(entry, entryTypes[at])),
};

/** In the form that `fromCell` gives ZetaSQL's values. */
const comparable = (value, type) =>
  value === null ? null : (COMPARABLE[DuckDBTypeId[type.typeId]] ?? String)(value, type);

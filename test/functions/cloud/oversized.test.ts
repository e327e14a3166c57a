import { expect, test } from "vitest";
import { TABLES } from "../../../shared/tables.ts";
import { googleForTest } from "../../support/google/fixtures.ts";
import { startPipeline } from "../../support/google/instances.ts";
import { message } from "../../support/google/messages.ts";

test("an event too large to stream or to publish reaches both tables, beside a small one", async () => {
  const google = await googleForTest();
  const note = "é".repeat(4_900_000);
  const large = `{"id":9007199254740993,"note":"${note}"}`;
  await startPipeline(google)([message(large, 1), message('{"id":2}', 2)]);

  expect(google.rows("failed_rows")).toEqual([]);
  expect(google.callsTo("jobs.insert").map(({ target }) => target)).toContain("events_raw");
  expect(google.rows("events_raw").map(({ raw }) => raw === large)).toEqual([false, true]);
  expect(Math.max(...google.published("parsed").map(({ data }) => data.length))).toBeLessThan(100);
  const flat = google.uniqueRows(TABLES.events_flat).map((row) => [row.id, row.note === note]);
  expect(flat.sort()).toEqual([
    ["2", false],
    ["9007199254740993", true],
  ]);
});

test("10 MB of bytes that are no message become a failed row with every byte", async () => {
  const google = await googleForTest();
  const bytes = Buffer.alloc(9_999_000, Buffer.from([0xfd, 0x01, 0x00, 0x07, 0x81]));
  await startPipeline(google)([message(bytes)]);
  const [row, ...others] = google.rows("failed_rows");
  expect(Buffer.from(`${row.raw_bytes}`, "base64").equals(bytes)).toBe(true);
  expect(others).toHaveLength(0);
});

test("a message of 20,000 flat rows is stored whole, by load and by streaming", async () => {
  const google = await googleForTest();
  const send = startPipeline(google);
  const event = JSON.stringify({ items: Array.from({ length: 20_000 }, (_, n) => ({ n })) });
  await send([message(event, 1)]);
  await send([message(event, 2)]);
  expect(google.callsTo("jobs.insert")).toHaveLength(1);
  expect(google.uniqueRows(TABLES.events_flat)).toHaveLength(40_000);
});

test("a row that BigQuery will never take becomes a failed row, and its neighbour is stored", async () => {
  const google = await googleForTest();
  const narrowed = TABLES.events_raw.columns.map((column) =>
    column.name === "message_id" ? { ...column, type: "INTEGER" as const } : column,
  );
  google.createTable({ ...TABLES.events_raw, columns: narrowed });
  await startPipeline(google)([message('{"id":"a"}', 1), { ...message('{"id":"b"}', 2), id: "2" }]);
  expect(google.rows("failed_rows")).toMatchObject([
    {
      raw: '{"id":"a"}',
      error_code: "row_refused",
      error_reason: expect.stringContaining("message_id"),
    },
  ]);
  expect(google.rows("events_flat")).toMatchObject([{ id: "b" }]);
});

test("text that is not well-formed Unicode leaves no delivery failing", async () => {
  const google = await googleForTest();
  await startPipeline(google)([message('{"id":"half \\ud83d","\\udc00":1}')]);
  const kept = [...google.rows("events_raw"), ...google.rows("failed_rows")];
  expect(kept.map(({ raw }) => raw)).toContain('{"id":"half \\ud83d","\\udc00":1}');
});

import { describe, expect, test } from "vitest";
import { TABLES } from "../../../shared/tables.ts";
import {
  column,
  eventRow,
  flatRow,
  flatTableWith,
  googleForTest,
  idsOf,
  numbered,
} from "../../support/google/fixtures.ts";

const NEW = { newColumns: true };
const FLAT = TABLES.events_flat;

describe("rows that streaming cannot take", () => {
  test("are loaded when too large, with the digits of their JSON", async () => {
    const google = await googleForTest();
    const raw = "x".repeat(11_000_000);
    const event = '{\r\n  "id": 18446744073709551615,\n  "note": "a\\nb"\n}';
    const rows = [eventRow("small"), eventRow("large", { raw, event })];
    expect(await google.warehouse().append(TABLES.events_raw, rows)).toEqual([]);
    expect(google.callsTo("tabledata.insertAll")).toMatchObject([{ count: 1, status: 200 }]);
    const [, stored] = google.rows("events_raw");
    expect(stored.event).toBe('{"id":18446744073709551615,"note":"a\\nb"}');
    expect(stored.raw === raw).toBe(true);
  });

  test("are refused past the 100 MB of a loaded row", async () => {
    const google = await googleForTest();
    const rows = [eventRow("a", { raw: "x".repeat(100 * 1024 * 1024) })];
    expect(await google.warehouse().append(TABLES.events_raw, rows)).toEqual([
      { index: 0, reason: "the row is larger than BigQuery's 100 MB" },
    ]);
    expect(google.calls).toEqual([]);
  });

  test("are loaded when older than streaming allows", async () => {
    const google = await googleForTest();
    const rows = [eventRow("a", { publish_time: "2001-02-03T04:05:06.789Z" })];
    expect(await google.warehouse().append(TABLES.events_raw, rows)).toEqual([]);
    expect(google.rows("events_raw")).toEqual(rows);
  });

  test("bring an older table up to date", async () => {
    const google = await googleForTest();
    const { columns } = TABLES.events_raw;
    const older = columns
      .filter(({ name }) => name !== "encoding")
      .map((old) => (old.name === "raw" ? { ...old, mode: "REQUIRED" as const } : old));
    google.createTable({ ...TABLES.events_raw, columns: older });
    const rows = [eventRow("a", { raw: "{}", encoding: "utf-8" }), eventRow("b")];
    expect(await google.warehouse().append(TABLES.events_raw, rows)).toEqual([]);
    expect(google.rows("events_raw")).toEqual(rows);
  });

  test("are loaded while a column is refused by turns, and stream once it has settled", async () => {
    const google = await googleForTest({ schemaLagMs: Number.POSITIVE_INFINITY });
    const warehouse = google.warehouse();
    await warehouse.addColumns(FLAT, await warehouse.readSchema(FLAT), [column("room")]);
    const append = (id: string) =>
      warehouse.append(flatTableWith(column("room")), [flatRow(id, { room: "007" })]);
    for (const id of "abcd") expect(await append(id)).toEqual([]);
    expect(google.callsTo("jobs.insert")).toHaveLength(2);

    google.limits.schemaLagMs = 0;
    for (const id of "efgh") await append(id);
    expect(google.callsTo("jobs.insert")).toHaveLength(2);
    expect(idsOf(google.rows("events_flat"))).toEqual([..."abcdefgh"]);
  });
});

describe("rows with new columns", () => {
  test("share one job, which may add and relax fields and keeps each description", async () => {
    const google = await googleForTest();
    const warehouse = google.warehouse();
    await Promise.all(
      numbered(30, (id) =>
        warehouse.append(flatTableWith(column(`c${id}`)), [flatRow(id, { [`c${id}`]: id })], NEW),
      ),
    );
    expect(google.callsTo("tabledata.insertAll")).toEqual([]);
    expect(google.callsTo("jobs.insert")).toMatchObject([
      { load: { schemaUpdateOptions: ["ALLOW_FIELD_ADDITION", "ALLOW_FIELD_RELAXATION"] } },
    ]);
    expect(google.rows("events_flat")).toHaveLength(30);
    expect(google.fields("events_flat").at(-1)).toMatchObject(column("c00029"));
  });

  test("are loaded again when another instance adds a column under the job", async () => {
    const google = await googleForTest();
    const other = google.warehouse();
    const stop = google.inject(async ({ method }) => {
      if (method !== "jobs.insert") return;
      stop();
      await other.addColumns(FLAT, await other.readSchema(FLAT), [column("theirs")]);
    });
    const table = flatTableWith(column("ours"));
    expect(await google.warehouse().append(table, [flatRow("a", { ours: "1" })], NEW)).toEqual([]);
    expect(google.rows("events_flat")).toEqual([flatRow("a", { ours: "1" })]);
    expect(google.fields("events_flat").slice(-2)).toMatchObject([
      column("theirs"),
      column("ours"),
    ]);
  });

  test("are stored beside bad ones, which alone are refused", async () => {
    const google = await googleForTest();
    const warehouse = google.warehouse();
    const table = flatTableWith(column("price", "NUMERIC"));
    const smuggled = flatRow("e", { _overflow: '1,"price":"9"' });
    const answers = await Promise.all([
      warehouse.append(table, [flatRow("é", { price: "1" }), flatRow("b", { price: "n/a" })], NEW),
      warehouse.append(table, [flatRow("c", { price: "2" })], NEW),
      warehouse.append(table, [smuggled], NEW),
    ]);
    expect(answers).toEqual([
      [{ index: 1, reason: "Invalid NUMERIC value: n/a" }],
      [],
      [{ index: 0, reason: "_overflow: the value is not JSON" }],
    ]);
    expect(idsOf(google.rows("events_flat"))).toEqual(["c", "é"]);
    expect(google.callsTo("jobs.insert")).toHaveLength(2);
  });

  test("are halved when the failed job names no row", async () => {
    const google = await googleForTest();
    const message = "Error while reading data, error message: something is wrong";
    google.failNext("jobs.insert", { jobReason: "invalid", message }, 3);
    const rows = numbered(4, (id) => flatRow(id));
    expect(await google.warehouse().append(FLAT, rows, NEW)).toEqual([
      { index: 0, reason: message },
    ]);
    expect(google.rows("events_flat")).toEqual(rows.slice(1));
  });

  test("cost a bounded number of jobs when all are bad", async () => {
    const google = await googleForTest();
    const rows = numbered(200, (id) => flatRow(id, { _row_count: "many" }));
    await expect(google.warehouse().append(FLAT, rows, NEW)).rejects.toThrow("invalid");
    expect(google.callsTo("jobs.insert").length).toBeLessThan(15);
  });

  test("are not refused when the day's jobs are used up", async () => {
    const google = await googleForTest({ jobsADay: 0 });
    await expect(google.warehouse().append(FLAT, [flatRow("a")], NEW)).rejects.toThrow(
      "quotaExceeded",
    );
  });

  test("start jobs no faster than the daily quota allows, however steadily they come", async () => {
    const pace = 0.005;
    const google = await googleForTest({ pace });
    const warehouse = google.warehouse();
    const began = performance.now();
    for (const row of numbered(40, (id) => flatRow(id))) await warehouse.append(FLAT, [row], NEW);
    // A lower bound, so a slow machine cannot break it.
    const seconds = (performance.now() - began) / pace / 1000;
    expect(google.callsTo("jobs.insert").length).toBeLessThanOrEqual(21 + seconds / 10);
  });
});

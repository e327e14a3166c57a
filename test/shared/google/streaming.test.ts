import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { ServiceError } from "../../../shared/errors.ts";
import { TABLES } from "../../../shared/tables.ts";
import { eventRow, googleForTest, idsOf, numbered } from "../../support/google/fixtures.ts";

const EVENTS = TABLES.events_raw;
const INSERT = "tabledata.insertAll";

describe("callers at the same time", () => {
  test("share one request", async () => {
    const google = await googleForTest();
    const warehouse = google.warehouse();
    await Promise.all(numbered(80, (id) => warehouse.append(EVENTS, [eventRow(id)])));
    expect(google.calls).toMatchObject([{ method: INSERT, count: 80 }]);
    expect(google.rows("events_raw")).toHaveLength(80);
  });

  test("each hear of their own bad rows only", async () => {
    const google = await googleForTest();
    const warehouse = google.warehouse();
    const answers = await Promise.all([
      warehouse.append(EVENTS, [eventRow("a"), eventRow("b")]),
      warehouse.append(EVENTS, [eventRow("c"), eventRow("d", { publish_time: "noon" })]),
      warehouse.append(EVENTS, [eventRow("e", { row_id: null }), eventRow("f")]),
    ]);
    expect(answers).toEqual([
      [],
      [{ index: 1, reason: "publish_time: Invalid TIMESTAMP value: noon" }],
      [{ index: 0, reason: "row_id: Missing required field: row_id." }],
    ]);
    expect(idsOf(google.rows("events_raw"))).toEqual(["a", "b", "c", "f"]);
    expect(google.calls).toHaveLength(1);
  });

  test("fail only when a row of their own was not stored", async () => {
    const google = await googleForTest();
    const warehouse = google.warehouse();
    google.failNext(INSERT, { rowReason: "backendError" }, 100);
    const [first, second] = await Promise.allSettled(
      ["a", "b"].map((id) => warehouse.append(EVENTS, [eventRow(id)])),
    );
    expect(first).toMatchObject({ status: "rejected", reason: { reason: "backendError" } });
    expect(second).toEqual({ status: "fulfilled", value: [] });
    expect(idsOf(google.rows("events_raw"))).toEqual(["b"]);
  });
});

describe("requests", () => {
  test("hold at most 500 rows and 10 MB", async () => {
    const google = await googleForTest();
    const large = numbered(3, (id) => eventRow(`large-${id}`, { raw: "é".repeat(2_000_000) }));
    await google.warehouse().append(EVENTS, [...numbered(1_000, (id) => eventRow(id)), ...large]);
    expect(google.calls.map(({ count }) => count).sort()).toEqual([1, 2, 500, 500]);
    expect(google.rows("events_raw")).toHaveLength(1_003);
  });

  test("are split when refused, and a row that fits in none is loaded", async () => {
    const google = await googleForTest({ requestBytes: 2_000 });
    const rows = numbered(40, (id, at) => eventRow(id, { raw: "x".repeat(at === 7 ? 5_000 : 50) }));
    expect(await google.warehouse().append(EVENTS, rows)).toEqual([]);
    expect(idsOf(google.rows("events_raw"))).toEqual(idsOf(rows));
    expect(google.callsTo("jobs.insert")).toHaveLength(1);
  });

  test.each(["stopped", "timeout"])("send a %s row again, and no other", async (rowReason) => {
    const google = await googleForTest();
    google.failNext(INSERT, { rowReason }, 2);
    const rows = numbered(8, (id) => eventRow(id));
    expect(await google.warehouse().append(EVENTS, rows)).toEqual([]);
    expect(google.calls.map(({ count }) => count)).toEqual([8, 4, 2]);
    expect(idsOf(google.rows("events_raw"))).toEqual(idsOf(rows));
  });

  test.each([
    { status: 503, reason: "backendError" },
    { status: 403, reason: "rateLimitExceeded" },
    "lostReply" as const,
    "silence" as const,
  ])("are repeated after %j", async (fault) => {
    const google = await googleForTest();
    google.failNext(INSERT, fault, 2);
    expect(await google.warehouse({ timeoutMs: 500 }).append(EVENTS, [eventRow("a")])).toEqual([]);
    expect(google.uniqueRows(EVENTS)).toEqual([eventRow("a")]);
  });
});

describe("trouble that is not the row's", () => {
  test.each([
    { status: 403, reason: "accessDenied" },
    { status: 403, reason: "quotaExceeded" },
    { status: 404, reason: "notFound" },
    { status: 500, reason: "internalError" },
  ])("throws for $reason, and refuses nothing", async (fault) => {
    const google = await googleForTest();
    google.inject(() => fault);
    const error = await google
      .warehouse()
      .append(EVENTS, [eventRow("a")])
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ServiceError);
    expect(error.message).toContain(
      `streaming into events_raw failed: ${fault.status} ${fault.reason}`,
    );
  });

  test("throws when the table turns down every request, and quotes no data", async () => {
    const google = await googleForTest();
    const message = "Cannot take IBAN CH9300762011623852957";
    google.failNext(INSERT, { status: 400, reason: "invalid", message });
    google.failNext("jobs.insert", { jobReason: "invalid", message });
    const error = await google
      .warehouse()
      .append(EVENTS, [eventRow("a")])
      .catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "ServiceError", reason: "invalid" });
    expect(inspect(error, { showHidden: true })).not.toContain("CH93");
  });
});

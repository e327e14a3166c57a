import { describe, expect, test } from "vitest";
import { TABLES } from "../../../shared/tables.ts";
import { eventRow, googleForTest, idsOf, TODAY } from "../../support/google/fixtures.ts";

async function staged(limits = {}) {
  const google = await googleForTest(limits);
  const line = (id: string) => `{"row_id":"${id}","publish_time":"${TODAY} 01:02:03"}\n`;
  google.upload("work", "staged.jsonl", line("a") + line("b"));
  const load = {
    id: "run-1",
    table: TABLES.events_raw,
    source: { bucket: "work", name: "staged.jsonl" },
    receipt: { table: TABLES.mt_nested, row: eventRow("receipt") },
  };
  const loaded = () => idsOf(google.rows("events_raw"));
  return { google, load, loaded, receipts: () => google.rows("mt_nested") };
}

describe("a staged load", () => {
  test.each([
    "lostReply" as const,
    { jobReason: "jobBackendError" },
    { jobReason: "rateLimitExceeded" },
  ])("stores its rows once after %j", async (fault) => {
    const { google, load, loaded, receipts } = await staged();
    google.failNext("jobs.insert", fault, 2);
    await google.warehouse().load(load);
    expect(loaded()).toEqual(["a", "b"]);
    expect(receipts()).toHaveLength(1);
  });

  test("does not take a spent job id for success", async () => {
    const { google, load, loaded, receipts } = await staged();
    google.failNext("jobs.insert", { jobReason: "accessDenied" }, 1);
    await expect(google.warehouse().load(load)).rejects.toThrow("accessDenied");
    expect([loaded(), receipts()]).toEqual([[], []]);

    await google.warehouse().load(load);
    expect(google.callsTo("jobs.insert").map(({ status }) => status)).toEqual([200, 409, 200]);
    expect(loaded()).toEqual(["a", "b"]);
  });

  test("writes no receipt while another caller's job is still running", async () => {
    const { google, load, loaded } = await staged({ jobMs: 100 });
    const loadedAtReceipt: number[] = [];
    google.inject(({ method }) => {
      if (method === "tabledata.insertAll") loadedAtReceipt.push(loaded().length);
    });
    google.failNext("jobs.insert", { jobReason: "jobInternalError" });
    await Promise.all([1, 2, 3].map(() => google.warehouse().load(load)));
    expect(loadedAtReceipt).toEqual([2, 2, 2]);
    expect(loaded()).toEqual(["a", "b"]);
  });

  test("gives up after one job when the staged rows are wrong", async () => {
    const { google, load, receipts } = await staged();
    google.upload("work", "staged.jsonl", '{"row_id":"a","publish_time":"secret"}\n');
    await expect(google.warehouse().load(load)).rejects.toThrow(/failed: invalid$/);
    expect(google.callsTo("jobs.insert")).toHaveLength(1);
    expect(receipts()).toEqual([]);
  });

  test("fails when its receipt is refused", async () => {
    const { google, load } = await staged();
    const receipt = { ...load.receipt, row: { row_id: "no time" } };
    await expect(google.warehouse().load({ ...load, receipt })).rejects.toThrow("refused the row");
  });

  test("loads again into a table that was deleted and made anew", async () => {
    const { google, load, loaded } = await staged();
    await google.warehouse().load(load);
    google.createTable(TABLES.events_raw);
    await google.warehouse().load(load);
    expect(loaded()).toEqual(["a", "b"]);
  });
});

describe("type detection", () => {
  test("is BigQuery's own, on an expiring table that is then deleted", async () => {
    const google = await googleForTest();
    let expires = 0;
    google.inject(({ method, target = "" }) => {
      if (method === "jobs.insert") expires = Number(google.tables.get(target)?.expirationTime);
    });
    const early = Array.from({ length: 600 }, (_, index) => ({
      account: `00${index}`,
      none: null,
    }));
    const types = await google.warehouse().detectTypes([...early, { late: "2026-01-31" }]);
    expect(Object.fromEntries(types)).toEqual({ account: "INTEGER", late: "DATE" });
    expect(google.callsTo("jobs.insert")).toMatchObject([
      { target: expect.stringMatching(/^_detect_/), load: { autodetect: true } },
    ]);
    expect(expires).toBeGreaterThan(Date.now());
    expect([...google.tables.keys()]).toEqual(Object.keys(TABLES));
  });

  test("survives a lost reply and a table that cannot be deleted", async () => {
    const google = await googleForTest();
    google.failNext("tables.insert", "lostReply");
    google.failNext("tables.delete", { status: 503, reason: "backendError" });
    expect(await google.warehouse().detectTypes([{ paid: true }])).toEqual(
      new Map([["paid", "BOOLEAN"]]),
    );
  });
});

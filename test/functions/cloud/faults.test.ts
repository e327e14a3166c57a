import { describe, expect, test } from "vitest";
import { TABLES } from "../../../shared/tables.ts";
import { runInChaos, type Tampering } from "../../support/google/chaos.ts";
import { googleForTest } from "../../support/google/fixtures.ts";
import { byPath, type Handler, startPipeline } from "../../support/google/instances.ts";
import { type Kind, mixedMessages } from "../../support/google/messages.ts";
import type { Google } from "../../support/google.ts";

/** It fixes the messages and the odds. Which call meets which fault also depends on timing. */
const SEED = Number(process.env.FAULT_SEED ?? 1);
const VIEWED = Object.values(TABLES).filter(
  ({ name, uniqueView }) => uniqueView && !/^audit/.test(name),
);

/** The unique views. Which path gets a contested name depends on order, so cells go by path. */
function views(google: Google) {
  const asText = (row: object) =>
    JSON.stringify(Object.entries(row).sort(([a], [b]) => (a < b ? -1 : 1)));
  return new Map(VIEWED.map((table) => [table.name, new Set(byPath(google, table).map(asText))]));
}

/** Runs the messages without faults and with them, and lists the rows in which the views differ. */
async function compareRuns(count: number, tampering?: Tampering) {
  const messages = mixedMessages(count, SEED);
  const calm = await googleForTest();
  await startPipeline(calm)(messages);
  const stormy = await googleForTest({ schemaLagMs: 1_500 });
  const struck = await runInChaos(stormy, messages, { seed: SEED, tampering });

  const [expected, found] = [views(calm), views(stormy)];
  const only = (ours: typeof expected, theirs: typeof expected) =>
    [...ours].flatMap(([table, rows]) =>
      [...rows].filter((row) => !theirs.get(table)?.has(row)).map((row) => `${table} ${row}`),
    );
  return {
    messages,
    stormy,
    struck,
    found,
    lost: only(expected, found),
    extra: only(found, expected),
  };
}

test("5,000 mixed messages give the same views through every fault as without", async () => {
  const { messages, stormy, struck, found, lost, extra } = await compareRuns(5_000);
  expect(lost.slice(0, 3)).toEqual([]);
  expect(extra.slice(0, 3)).toEqual([]);

  // The two runs do not merely agree: each message is where it belongs.
  const sent = (kind: Kind) => messages.filter((message) => message.kind === kind).length;
  const flattened = (table: string) => new Set(stormy.rows(table).map((row) => row._row_id)).size;
  expect(found.get("mt_nested")?.size).toBe(sent("mt") + sent("iso20022"));
  expect(found.get("events_raw")?.size).toBe(sent("event"));
  expect(found.get("failed_rows")?.size).toBe(sent("unreadable"));
  expect(["mt_flat", "iso20022_flat", "events_flat"].map(flattened)).toEqual(
    (["mt", "iso20022", "event"] as const).map(sent),
  );
  expect([...found].filter(([, rows]) => rows.size === 0)).toEqual([]);

  // And the faults did strike.
  expect(Object.keys(struck)).toEqual(
    expect.arrayContaining([
      "duplicate",
      "503 backendError",
      "403 rateLimitExceeded",
      "lostReply",
      "stopped",
      "jobBackendError",
      "ingest killed",
      "flatten killed",
    ]),
  );
  expect(stormy.tables.get("events_flat")?.laggedRows).toBeGreaterThan(0);
  expect(stormy.rows("mt_nested").length).toBeGreaterThan(sent("mt") + sent("iso20022"));
}, 300_000);

describe("that comparison finds rows lost", () => {
  const acknowledgeEarly =
    (handler: Handler): Handler =>
    async (message) => {
      // The work goes on, but nobody waits for it.
      handler(message).catch(() => {});
    };

  test.each(["ingest", "flatten"])("when %s acknowledges early", async (name) => {
    const { lost } = await compareRuns(200, { [name]: acknowledgeEarly });
    expect(lost.length).toBeGreaterThan(0);
  });
});

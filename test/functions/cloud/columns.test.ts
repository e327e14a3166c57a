import { expect, test } from "vitest";
import { TABLES } from "../../../shared/tables.ts";
import { googleForTest, numbered } from "../../support/google/fixtures.ts";
import {
  byPath,
  deliverAll,
  startInstance,
  startPipeline,
} from "../../support/google/instances.ts";
import { message, mixedMessages } from "../../support/google/messages.ts";
import type { Google } from "../../support/google.ts";

const events = (...values: object[]) =>
  values.map((value, at) => message(JSON.stringify(value), at));

/** The values of events_flat, by path, in the order of the events. */
const values = (google: Google) =>
  byPath(google, TABLES.events_flat)
    .sort((a, b) => `${a._publish_time}`.localeCompare(`${b._publish_time}`))
    .map((row) => Object.fromEntries(Object.entries(row).filter(([path]) => path.startsWith("$"))));

const types = (google: Google) =>
  Object.fromEntries(
    google
      .fields("events_flat")
      .slice(TABLES.events_flat.columns.length)
      .map(({ name, type }) => [name, type]),
  );

test("once the columns have settled, 10,000 more messages only stream and publish", async () => {
  const google = await googleForTest();
  const send = startPipeline(google);
  // The same traffic later, so that no rare path is left to turn up.
  const traffic = mixedMessages(1_000, 2, 5_000);
  await send(traffic);
  expect(google.callsTo("jobs.insert")).not.toEqual([]);

  google.calls.length = 0;
  await send(
    numbered(10_000, (_, serial) =>
      message(Buffer.from(traffic[serial % 1_000].data), 10_000 + serial),
    ),
  );
  expect(new Set(google.calls.map(({ method }) => method))).toEqual(
    new Set(["tabledata.insertAll", "topics.publish"]),
  );
  const { mt_nested, events_raw, failed_rows } = TABLES;
  expect([mt_nested, events_raw, failed_rows].flatMap(google.uniqueRows)).toHaveLength(11_000);
}, 300_000);

test("a new instance reads each schema once, and starts no job", async () => {
  const google = await googleForTest();
  await startPipeline(google)(events({ id: "a", fee: 1 }));
  google.calls.length = 0;
  await startPipeline(google)(events(...numbered(200, (id) => ({ id, fee: 2 }))));
  expect(google.callsTo("tables.get")).toHaveLength(1);
  expect([...google.callsTo("tables.patch"), ...google.callsTo("jobs.insert")]).toEqual([]);
});

test("instances that want one name at the same moment give each path its own column", async () => {
  const google = await googleForTest({ schemaLagMs: Number.POSITIVE_INFINITY });
  const rivals = [
    { user: { id: "nested" } },
    { user_id: 7 },
    { USER_ID: true },
    { "user id": "spaced" },
  ];
  await deliverAll(events(...rivals, ...rivals), startInstance.ingest(google));
  const parsed = google.published("parsed");

  // Every first patch is held until all four instances have sent theirs.
  const held: (() => void)[] = [];
  const stop = google.inject(async ({ method }) => {
    if (method !== "tables.patch") return;
    await new Promise<void>((release) => {
      if (held.push(release) < rivals.length) return;
      stop();
      for (const each of held) each();
    });
  });
  await Promise.all(
    rivals.map(async (_, at) => {
      const flatten = startInstance.flatten(google);
      await flatten(parsed[at]);
      await flatten(parsed[rivals.length + ((at + 1) % rivals.length)]);
    }),
  );

  expect(
    google.callsTo("tables.patch").filter(({ status }) => status === 412).length,
  ).toBeGreaterThan(2);
  const expected = [
    { "$.user.id": "nested" },
    { "$.user_id": "7" },
    { "$.USER_ID": true },
    { '$."user id"': "spaced" },
  ];
  expect(values(google)).toEqual([...expected, ...expected]);
  expect(Object.values(types(google)).sort()).toEqual(["BOOLEAN", "NUMERIC", "STRING", "STRING"]);
});

test("keys of every shape become names and descriptions that BigQuery takes", async () => {
  const google = await googleForTest();
  const keys = [
    "",
    "1st",
    "_TABLE_x",
    "_partitiontime",
    "Größe",
    "日本",
    "a.b",
    "__proto__",
    "_row_id",
    "k".repeat(2_000),
    "{{projectId}}",
  ];
  await startPipeline(google)(events(Object.fromEntries(keys.map((key, at) => [key, `v${at}`]))));
  expect(google.rows("failed_rows")).toEqual([]);
  expect(Object.values(values(google)[0]).sort()).toEqual(keys.map((_, at) => `v${at}`).sort());
});

test("values past BigQuery's 10,000 columns go to _overflow", async () => {
  const google = await googleForTest();
  await startPipeline(google)(events(Object.fromEntries(numbered(10_010, (id) => [`k${id}`, id]))));
  expect(google.fields("events_flat")).toHaveLength(10_000);
  const [{ _overflow }] = google.rows("events_flat");
  expect(Object.keys({ ...values(google)[0], ...JSON.parse(`${_overflow}`) })).toHaveLength(10_010);
});

test("with schema_detection = bigquery, autodetect types new columns and alters no value", async () => {
  const google = await googleForTest();
  const send = startPipeline(google, { environment: { SCHEMA_DETECTION: "bigquery" } });
  const [first, second] = events(
    { count: "12", day: "2026-01-31", fee: 3.7, account: "00123" },
    { count: "many", day: "2026-02-01", fee: 5, account: "456" },
  );
  await send([first]);
  await send([second]);

  expect(types(google)).toEqual({
    count: "INTEGER",
    count_as_string: "STRING",
    day: "DATE",
    fee: "FLOAT",
    account: "INTEGER",
    account_as_string: "STRING",
  });
  expect(values(google)).toEqual([
    { "$.count": 12, "$.day": "2026-01-31", "$.fee": 3.7, "$.account": "00123" },
    { "$.count": "many", "$.day": "2026-02-01", "$.fee": 5, "$.account": 456 },
  ]);
  const detections = google.callsTo("jobs.insert").filter(({ load }) => load?.autodetect);
  expect(detections).toMatchObject([{ target: expect.stringMatching(/^_detect_/) }]);
  expect([...google.tables.keys()]).toEqual(Object.keys(TABLES));
});

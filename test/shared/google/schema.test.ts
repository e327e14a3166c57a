import { expect, test } from "vitest";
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

const FLAT = TABLES.events_flat;

test("a claim loses to one made between its read and its patch", async () => {
  const google = await googleForTest();
  const [ours, theirs] = [google.warehouse(), google.warehouse()];
  const seen = await ours.readSchema(FLAT);
  const stop = google.inject(async ({ method }) => {
    if (method !== "tables.patch") return;
    stop();
    await theirs.addColumns(FLAT, seen, [{ ...column("user_id"), description: "$.user.id" }]);
  });
  expect(await ours.addColumns(FLAT, seen, [column("user_id")])).toBeUndefined();
  expect(google.callsTo("tables.patch").map(({ status }) => status)).toEqual([412, 200]);
  expect(google.fields("events_flat").at(-1)?.description).toBe("$.user.id");
});

test("a claim holds although rows were stored since the schema was read", async () => {
  const google = await googleForTest();
  const warehouse = google.warehouse();
  const seen = await warehouse.readSchema(FLAT);
  await warehouse.append(FLAT, [flatRow("a")]);
  const schema = await warehouse.addColumns(FLAT, seen, [column("room")]);
  expect(schema?.columns.at(-1)).toEqual(column("room"));
});

test("patches and load jobs keep the policy tags and descriptions that others set", async () => {
  const google = await googleForTest();
  const tagged = { ...column("iban"), description: "Theirs", policyTags: { names: ["pii"] } };
  google.createTable(flatTableWith(tagged));
  const warehouse = google.warehouse();
  await warehouse.addColumns(FLAT, await warehouse.readSchema(FLAT), [column("room")]);
  await warehouse.append(flatTableWith(column("iban")), [flatRow("a")], { newColumns: true });
  expect(google.fields("events_flat").slice(-2)).toMatchObject([tagged, column("room")]);
});

test("a claim waits out the limit on table updates", async () => {
  const google = await googleForTest();
  const warehouse = google.warehouse();
  google.failNext("tables.patch", { status: 403, reason: "rateLimitExceeded" }, 5);
  await warehouse.addColumns(FLAT, await warehouse.readSchema(FLAT), [column("room")]);
  expect(google.fields("events_flat").at(-1)).toMatchObject(column("room"));
});

test("a query reads every page", async () => {
  const google = await googleForTest({ pageRows: 7 });
  const warehouse = google.warehouse();
  const rows = numbered(30, (id) => eventRow(id));
  await warehouse.append(TABLES.events_raw, rows);
  expect(idsOf(await warehouse.select(TABLES.events_raw, {}))).toEqual(idsOf(rows));
});

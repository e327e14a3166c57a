import { describe, expect, test } from "vitest";
import type { Row } from "../../shared/ports.ts";
import { TABLES } from "../../shared/tables.ts";
import { ADAPTERS } from "../support/google/adapters.ts";
import {
  column,
  eventRow,
  flatRow,
  flatTableWith,
  idsOf,
  numbered,
  PUBLISHED,
  TODAY,
} from "../support/google/fixtures.ts";

const EVENTS = TABLES.events_raw;
const FLAT = TABLES.events_flat;

describe.each(ADAPTERS)("the $name warehouse", ({ open }) => {
  describe.each([{ newColumns: false }, { newColumns: true }])("appending with %j", (options) => {
    test("gives back a value of every type exactly", async () => {
      const { warehouse } = await open();
      const cells = {
        STRING: "007",
        BYTES: "AP8K",
        INTEGER: "9223372036854775807",
        NUMERIC: "-12345678901234567890123456789.123456789",
        FLOAT: 0.1,
        BOOLEAN: false,
        DATE: "0001-01-01",
        TIME: "23:59:59.000001",
        TIMESTAMP: "1969-12-31T23:59:59.999999Z",
        JSON: '{"id":18446744073709551615,"tags":["é",null]}',
      };
      const added = Object.keys(cells).map((type) =>
        column(`a_${type}`, type as keyof typeof cells),
      );
      await warehouse.addColumns(FLAT, await warehouse.readSchema(FLAT), added);
      const table = flatTableWith(...added);
      const values = Object.entries(cells).map(([type, value]) => [`a_${type}`, value]);
      const row = flatRow("a", {
        ...Object.fromEntries(values),
        _row_count: null,
        _explode: undefined,
      });
      expect(await warehouse.append(table, [row], options)).toEqual([]);
      expect(await warehouse.select(table, {})).toEqual([
        { ...row, _explode: null, _overflow: null },
      ]);
    });

    test("keeps text as text", async () => {
      const { warehouse } = await open();
      const texts = ["", "{{projectId}}", "'); DROP TABLE x; --", '"\\\r\n\t\u2028', "𝄞 ü", "null"];
      const rows = texts.map((raw) => eventRow(`id ${raw}`, { raw }));
      expect(await warehouse.append(EVENTS, rows, options)).toEqual([]);
      for (const raw of texts) {
        const where = [{ column: "row_id", oneOf: [`id ${raw}`] }];
        expect(await warehouse.select(EVENTS, { columns: ["raw"], where })).toEqual([{ raw }]);
      }
    });

    test("refuses a bad row by its index, and stores its neighbours", async () => {
      const { warehouse } = await open();
      const bad = eventRow("b", { publish_time: "the day after tomorrow" });
      const answers = await Promise.all([
        warehouse.append(EVENTS, [eventRow("a"), bad, eventRow("c")], options),
        warehouse.append(EVENTS, [eventRow("d")], options),
      ]);
      expect(answers).toEqual([[{ index: 1, reason: expect.stringMatching(/\w/) }], []]);
      expect(idsOf(await warehouse.select(EVENTS, {}))).toEqual(["a", "c", "d"]);
    });
  });

  test("stores the rows of many callers, and a repeat changes no key", async () => {
    const { warehouse } = await open();
    const rows = numbered(50, (id) => eventRow(id));
    await Promise.all([...rows, ...rows].map((row) => warehouse.append(EVENTS, [row])));
    expect(await warehouse.append(EVENTS, [])).toEqual([]);
    expect([...new Set(idsOf(await warehouse.select(EVENTS, {})))]).toEqual(idsOf(rows));
  });

  test("selects by values and by a span of time that excludes its end", async () => {
    const { warehouse } = await open();
    const at = (hour: number) => `${TODAY}T0${hour}:00:00.000Z`;
    const rows = [1, 2, 3, 4].map((hour) => eventRow(`${hour}`, { publish_time: at(hour) }));
    await warehouse.append(EVENTS, rows);
    const ids = async (...where) => idsOf(await warehouse.select(EVENTS, { where }));
    const since = { column: "publish_time", since: at(2) };
    expect(await ids({ ...since, until: at(4) })).toEqual(["2", "3"]);
    expect(await ids(since, { column: "row_id", oneOf: ["1", "4"] })).toEqual(["4"]);
    expect(await ids({ column: "row_id", oneOf: [] })).toEqual([]);
    expect(await ids({ column: "publish_time" })).toHaveLength(4);
  });

  test("gives a column to the first of two claims on one schema", async () => {
    const { warehouse } = await open();
    const seen = await warehouse.readSchema(FLAT);
    expect(seen.columns).toEqual(FLAT.columns);
    const claims = ["$.user.id", "$['{{projectId}}']"].map((description) => ({
      ...column("user_id"),
      description,
    }));
    const answers = await Promise.all(
      claims.map((claim) => warehouse.addColumns(FLAT, seen, [claim])),
    );
    const winner = answers.findIndex(Boolean);
    expect(answers[1 - winner]).toBeUndefined();
    expect(answers[winner]?.etag).not.toBe(seen.etag);
    expect(answers[winner]?.columns).toEqual([...FLAT.columns, claims[winner]]);
    expect(await warehouse.readSchema(FLAT)).toEqual(answers[winner]);
  });

  test("loads staged rows once, however often it is asked, and stores the receipt", async () => {
    const { warehouse, objects } = await open();
    const source = { bucket: "work", name: "staged/rows.jsonl" };
    const event = '{"id":18446744073709551615}';
    const line = (id: string) =>
      `{"row_id":"${id}","publish_time":"${TODAY} 08:15:30.25","event":${event}}\n`;
    await objects.write(source, line("a") + line("b"));
    const receipt = { table: TABLES.mt_nested, row: eventRow("receipt") };
    const load = () => warehouse.load({ id: "run_1-a", table: EVENTS, source, receipt });
    await Promise.all([load(), load()]);
    await load();
    const rows = await warehouse.select(EVENTS, { columns: ["row_id", "publish_time", "event"] });
    const byId = (a: Row, b: Row) => `${a.row_id}`.localeCompare(`${b.row_id}`);
    expect(rows.sort(byId)).toEqual(
      ["a", "b"].map((id) => ({ row_id: id, publish_time: PUBLISHED, event })),
    );
    expect(new Set(idsOf(await warehouse.select(receipt.table, {})))).toEqual(new Set(["receipt"]));
  });

  test("stores neither rows nor receipt when a staged row is bad", async () => {
    const { warehouse, objects } = await open();
    const source = { bucket: "work", name: "staged/rows.jsonl" };
    const line = (time: string) => `{"row_id":"${time}","publish_time":"${time}"}\n`;
    await objects.write(source, line(`${TODAY} 08:15:30`) + line("never"));
    const receipt = { table: TABLES.mt_nested, row: eventRow("receipt") };
    await expect(warehouse.load({ id: "run", table: EVENTS, source, receipt })).rejects.toThrow();
    expect(await warehouse.select(EVENTS, {})).toEqual([]);
    expect(await warehouse.select(receipt.table, {})).toEqual([]);
  });

  test("detects types, even in quoted values", async () => {
    const { warehouse } = await open();
    const types = await warehouse.detectTypes([
      { count: "12", price: "5", paid: "true", day: "2026-01-31", at: PUBLISHED, note: "1" },
      { count: "13", price: "3.7", note: "n/a" },
    ]);
    expect(Object.fromEntries(types)).toEqual({
      count: "INTEGER",
      price: "FLOAT",
      paid: "BOOLEAN",
      day: "DATE",
      at: "TIMESTAMP",
      note: "STRING",
    });
  });
});

import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { flatten } from "../../../index.ts";
import { mt103, pacs008, parseAll } from "../../support/messages.ts";

const META = ["_row_number", "_row_count", "_explode"];
const cells = (document: object, explode?: "product" | "stack") =>
  flatten(document, { explode }).map((row) =>
    Object.fromEntries(Object.entries(row).filter(([name]) => !META.includes(name))),
  );
const flatText = async (text: string) => cells((await parseAll(text))[0].document);
const range = (length: number) => Array.from({ length }, (_, at) => at);

describe("explosion", () => {
  const lists = { id: "x", a: ["1", "2"], b: ["3", "4", "5"] };

  test("product gives each combination", () => {
    const rows = cells(lists).map(({ id, a, b }) => id + a + b);
    expect(rows).toEqual(["x13", "x14", "x15", "x23", "x24", "x25"]);
  });

  test("stack gives each element a row, with what does not repeat", () => {
    expect(cells(lists, "stack")).toEqual([
      { id: "x", a: "1", a_index: 0 },
      { id: "x", a: "2", a_index: 1 },
      { id: "x", b: "3", b_index: 0 },
      { id: "x", b: "4", b_index: 1 },
      { id: "x", b: "5", b_index: 2 },
    ]);
  });

  test("the two agree where only one list has several elements", () => {
    const document = { one: [{ x: "1" }], many: [{ y: ["2"] }, { y: [] }], none: [] };
    expect(cells(document, "stack")).toEqual(cells(document));
    expect(cells(document)).toEqual([
      { one_index: 0, one_x: "1", many_index: 0, many_y: "2" },
      { one_index: 0, one_x: "1", many_index: 1 },
    ]);
  });

  test("a list of lists keeps both positions", () => {
    expect(cells({ m: [["a", "b"], ["c"]] })).toEqual([
      { m_index: 0, m_item_index: 0, m_item: "a" },
      { m_index: 0, m_item_index: 1, m_item: "b" },
      { m_index: 1, m_item: "c" },
    ]);
  });

  test("an empty document still has its row", () => {
    expect(flatten({})).toEqual([{ _row_number: 1, _row_count: 1, _explode: "product" }]);
  });

  test.each([
    [10, 100, 1000, "product"],
    [7, 143, 150, "stack"],
  ])("%i by %i gives %i rows by %s", (a, b, count, _explode) => {
    expect(flatten({ a: range(a), b: range(b) }).at(-1)).toMatchObject({
      _row_number: count,
      _explode,
    });
  });

  test("100,000 rows go through, and one more is refused by name", () => {
    expect(flatten({ a: range(100_000) })).toHaveLength(100_000);
    expect(() => flatten({ a: range(100_001) })).toThrow("pass the limit of 100,000");
  });

  test("a small message that would give vast rows is refused by name", () => {
    expect(() => flatten({ text: "x".repeat(100_000), a: range(20_000) })).toThrow("limit of 1 GB");
  });
});

describe("columns", () => {
  test("two paths never share one", () => {
    const [row] = cells({
      user: { id: "a" },
      user_id: "b",
      "user.id": "c",
      USER_ID: "d",
      _explode: "e",
    });
    expect(Object.values(row)).toEqual(["a", "b", "c", "d", "e"]);
    expect(Object.keys(row)[0]).toBe("user_id");
    expect(Object.keys(row)[1]).toMatch(/^user_id_[0-9a-f]{6}$/);
  });

  test.each([
    ["first name", "first_name"],
    ["2nd", "_2nd"],
    ["Größe", "Gro_e"],
    ["_PARTITIONTIME", "x_PARTITIONTIME"],
    ["", "_"],
  ])("the key %j is named %s", (key, name) => {
    expect(cells({ [key]: "v" })).toEqual([{ [name]: "v" }]);
  });

  test("a key in another script has the same name, whatever comes before it", () => {
    const [name] = Object.keys(cells({ 名前: "a" })[0]);
    expect(name).toMatch(/^___[0-9a-f]{6}$/);
    expect(cells({ 住所: "b", 名前: "a" })[0][name]).toBe("a");
  });

  test("a value that does not fit goes to a sibling", () => {
    expect(
      cells({ price: [5, 3.7, "n/a", "007", true] }).map(({ price_index, ...row }) => row),
    ).toEqual([
      { price: "5" },
      { price: "3.7" },
      { price_as_string: "n/a" },
      { price_as_string: "007" },
      { price_as_boolean: true },
    ]);
  });

  test("a number keeps its digits, in NUMERIC or else as text", async () => {
    expect(await flatText('{"a":9007199254740993,"b":1.5e3,"c":0.1234567891,"d":1e400}')).toEqual([
      { a: "9007199254740993", b: "1500", c_as_string: "0.1234567891", d_as_string: "1e400" },
    ]);
  });

  test("past 10,000 columns, values go to _overflow by path", () => {
    const [row] = cells(Object.fromEntries(range(10_000).map((n) => [`k${n}`, `v${n}`])));
    expect(Object.keys(row)).toHaveLength(9994 + 1);
    expect(JSON.parse(row._overflow)).toEqual(
      Object.fromEntries(range(6).map((n) => [`$.k${9994 + n}`, `v${9994 + n}`])),
    );
  });

  test("an MT field has a position only when it repeats", async () => {
    expect((await flatText(mt103()))[0]).not.toHaveProperty("block4_Other_71A_index");
    const rows = await flatText(mt103().replace("-}", ":71F:EUR1,\n:71F:EUR2,\n-}"));
    expect(
      rows.map((row) => [row.block4_Other_71F_index, Number(row.block4_Other_71F_Amount)]),
    ).toEqual([
      [0, 1],
      [1, 2],
    ]);
  });

  test("the lines of one ISO 20022 text are joined", async () => {
    const lines = "<RmtInf><Ustrd>one</Ustrd><Ustrd>two</Ustrd></RmtInf></CdtTrfTxInf>";
    expect(await flatText(pacs008().replace("</CdtTrfTxInf>", lines))).toMatchObject([
      {
        Document_FIToFICstmrCdtTrf_CdtTrfTxInf_index: 0,
        Document_FIToFICstmrCdtTrf_CdtTrfTxInf_RmtInf_Ustrd: "one\ntwo",
      },
    ]);
  });
});

test("every text of any document is in its rows, under names that BigQuery takes", async () => {
  const key = fc.oneof(
    fc.constantFrom(
      "a",
      "A",
      "b",
      "a_b",
      "a.b",
      "index",
      "a_index",
      "__proto__",
      "_TABLE_",
      "x".repeat(299),
    ),
    fc.string({ unit: "grapheme", maxLength: 4 }),
  );
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constant("?"),
      fc.array(tie("value"), { maxLength: 3 }),
      tie("object"),
    ),
    object: fc.dictionary(key, tie("value"), { maxKeys: 4 }),
  }));
  await fc.assert(
    fc.asyncProperty(object, fc.constantFrom("product", "stack"), async (shape, explode) => {
      let count = 0;
      const json = JSON.stringify(shape, (_, value) => (value === "?" ? `v${count++}` : value));
      const rows = cells((await parseAll(json))[0].document, explode);
      const texts = rows.flatMap(Object.values).filter((value) => typeof value === "string");
      expect(new Set(texts)).toEqual(new Set(range(count).map((n) => `v${n}`)));
      const names = new Set(rows.flatMap(Object.keys));
      for (const name of names) expect(name).toMatch(/^(?!_TABLE_)[A-Za-z_]\w{0,299}$/);
      expect(new Set([...names].map((name) => name.toLowerCase())).size).toBe(names.size);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test("a caller's dates and big integers are kept, and what JSON cannot hold is refused", () => {
  expect(cells({ at: new Date(0), n: 2n ** 64n, none: undefined })).toEqual([
    { at: "1970-01-01T00:00:00.000Z", n: "18446744073709551616" },
  ]);
  for (const odd of [Number.NaN, new Map(), Buffer.of(1), () => 1]) {
    expect(() => flatten({ a: [{ odd }] })).toThrow("$.a[0].odd");
  }
  const cycle = { a: [] };
  cycle.a.push(cycle);
  expect(() => flatten(cycle)).toThrow("100 levels");
});

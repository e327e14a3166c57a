import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { encodeAs } from "../../../shared/decoding.ts";
import { csvOf, HEADER, LIST, lines, NOON, records, refusal, runOf, verdicts } from "./support.ts";

const amounts = (...all) => csvOf(...all.map((amount) => ({ amount })));
const days = (...all) => csvOf(...all.map((time) => ({ time })));
const values = async (csv, name, settings = {}) =>
  (await records(csv, LIST, settings)).map(
    (record) => record[name]?.replace("T00:00:00Z", "") ?? record.error_code,
  );

describe("conventions hold for the whole file", () => {
  it.each([
    [
      ["1,234", "5.50"],
      ["1234", "5.50"],
    ],
    [
      ["1,234", "5,50"],
      ["1.234", "5.50"],
    ],
    [
      ["1.234", "1.000.000"],
      ["1234", "1000000"],
    ],
    [
      ["1.234", "0.125"],
      ["1.234", "0.125"],
    ],
    [
      ["5.50", "6.50", "7,50"],
      ["5.50", "6.50", "invalid_amount"],
    ],
  ])("reads the amounts %j", async (written, read) => {
    expect(await values(amounts(...written), "amount")).toEqual(read);
  });

  it.each([
    [
      ["01/06/2026", "13/06/2026"],
      ["2026-06-01", "2026-06-13"],
    ],
    [
      ["01/06/2026", "06/13/2026"],
      ["2026-01-06", "2026-06-13"],
    ],
    [["06/06/2026"], ["2026-06-06"]],
    [
      ["1/6/26", "13/6/26"],
      ["2026-06-01", "2026-06-13"],
    ],
  ])("reads the days %j", async (written, read) => {
    expect(await values(days(...written), "timestamp")).toEqual(read);
  });

  it("takes evidence from the last line for the first", async () => {
    const plain = Array(5000).fill({ amount: "5", time: NOON });
    const csv = csvOf({ amount: "1,234", time: "01/06/2026" }, ...plain, {
      amount: "2,5",
      time: "06/13/2026",
    });
    expect((await runOf(csv)).staged[0]).toMatchObject({
      amount: "1.234",
      timestamp: "2026-01-06 00:00:00",
    });
  });

  it("starts again, and stages each record once, when later rows overturn the first", async () => {
    const { row, staged } = await runOf(amounts(...Array(5000).fill("5"), "2,5"));
    expect(row).toMatchObject({ decimal_mark: "comma", total: 5001, good: 5001 });
    expect(staged).toHaveLength(5001);
  });

  it("stages nothing when the doubt comes late", async () => {
    const { row, staged } = await runOf(amounts(...Array(5000).fill("5"), "1,234"));
    expect(row).toMatchObject({
      status: "refused",
      error_code: "ambiguous_decimal_mark",
      total: 0,
    });
    expect(staged).toEqual([]);
  });

  it.each([
    [
      amounts("5", "1,234"),
      /^line 3: "1,234" can be read in two ways.*set decimal_mark to point or comma$/,
    ],
    [
      amounts("5.50", "5,50"),
      /^line 3: "5,50" fits only comma, but "5.50" on line 2 fits only point/,
    ],
    [amounts("5.50", "6.50", "5,50", "1,234"), /set decimal_mark/],
    [
      days("01/06/2026"),
      /^line 2: "01\/06\/2026" can be read in two ways.*set date_order to dmy or mdy$/,
    ],
    [days("13/06/2026", "06/14/2026"), /set date_order/],
    [days("13/06/26"), /set date_order to dmy or ymd$/],
  ])("refuses what the file cannot settle (%#)", async (csv, message) => {
    expect((await refusal(csv)).message).toMatch(message);
  });

  it("lets a setting settle it", async () => {
    expect(await values(amounts("1,234"), "amount", { decimal_mark: "point" })).toEqual(["1234"]);
    expect(await values(amounts("1,234", "5.50"), "amount", { decimal_mark: "comma" })).toEqual([
      "1.234",
      "invalid_amount",
    ]);
    expect(await values(days("01/06/2026"), "timestamp", { date_order: "mdy" })).toEqual([
      "2026-01-06",
    ]);
    expect(await values(days("13/06/26"), "timestamp", { date_order: "ymd" })).toEqual([
      "2013-06-26",
    ]);
  });
});

describe("a file is refused, with the cause", () => {
  const row = `A,B,5,${NOON}`;

  it.each([
    ["empty_file", "", /empty/],
    ["empty_file", "\ufeff\r\n , ,\n", /empty/],
    ["workbook", Buffer.from("504b030414000600", "hex"), /save the sheet as CSV/],
    ["workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), /save the sheet as CSV/],
    ["not_csv", "%PDF-1.7\n", /PDF/],
    ["not_csv", Buffer.from("28b52ffd0458", "hex"), /zstd/],
    ["not_csv", '[{"a":1}]', /JSON/],
    [
      "not_csv",
      `{"transaction_id":"A","merchant_id":"B","amount":5,"timestamp":"${NOON}"}`,
      /JSON/,
    ],
    [
      "missing_column",
      lines("transaction_id,merchant_id,timestamp", `A,B,${NOON}`),
      /^line 1: .* no column for amount/,
    ],
    ["missing_column", lines("id,merchant,amount (cents),time", row), /no column for amount/],
    ["missing_column", lines("who,what,sum,when", row), /no header names/],
    ["missing_column", lines(`${NOON},5,A,B`), /no header names/],
    ["ambiguous_column", lines(`${HEADER},Merchant ID`, `${row},C`), /columns 2 and 5/],
    [
      "unknown_encoding",
      encodeAs(lines(HEADER, `A,Москва,5,${NOON}`), "windows-1251"),
      /^line 2: .*set encoding/,
    ],
    ["invalid_gzip", gzipSync(lines(HEADER, row)).subarray(0, -9), /damaged/],
  ])("%s (%#)", async (code, csv, message) => {
    expect(await refusal(csv)).toEqual({ code, message: expect.stringMatching(message) });
  });

  it("but a header with no records is an audit of none", async () => {
    expect((await runOf(lines(HEADER))).row).toMatchObject({ status: "audited", total: 0 });
  });
});

describe("limits", () => {
  const MB = 1024 * 1024;
  const start = `A,B,5,${NOON},`;
  const withRecordOf = (bytes) => lines(`${HEADER},note`, start, start.padEnd(bytes, "x"), start);

  it("takes a record of 1 MB, and refuses a byte more", async () => {
    expect(await verdicts(withRecordOf(MB))).toEqual(["good", "good", "good"]);
    expect(await refusal(withRecordOf(MB + 1))).toEqual({
      code: "record_too_long",
      message: "line 3: the line passes the limit of 1 MB a record",
    });
  });

  it("gives up a quote that stays open for 1 MB, and loses no line", async () => {
    const csv = lines(
      `${HEADER},note`,
      `${start}"open`,
      ...Array(20).fill("x".repeat(60_000)),
      'x"',
      start,
    );
    const all = await verdicts(csv);
    expect([all[0], all.at(-1), all.length]).toEqual(["unclosed_quote", "good", 23]);
  });

  it("takes a cell of 50,000 lines, and gives up its quote at one more", async () => {
    const withLines = (count) => lines(`${HEADER},note`, `${start}"${"\n".repeat(count - 1)}x"`);
    expect(await verdicts(withLines(50_000))).toEqual(["good"]);
    expect((await verdicts(withLines(50_001)))[0]).toBe("unclosed_quote");
  });

  it("stops reading an endless line", async () => {
    function* endless() {
      for (;;) yield Buffer.alloc(65_536, "x");
    }
    expect((await refusal(endless)).code).toBe("record_too_long");
  });

  it("refuses a gzip bomb", async () => {
    const { code, message } = await refusal(gzipSync(Buffer.alloc(20 * MB, "\n")));
    expect([code, message]).toEqual(["too_large", expect.stringContaining("500 times")]);
  });
});

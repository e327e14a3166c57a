import { describe, expect, it } from "vitest";
import { csvOf, HEADER, LIST, lines, NOON, records, verdicts } from "./support.ts";

const only = async (change, settings = {}) => (await records(csvOf(change), LIST, settings))[0];

describe("ids", () => {
  it.each([
    [{ id: "" }, "missing_transaction_id"],
    [{ id: " \u200b" }, "missing_transaction_id"],
    [{ merchant: "" }, "missing_merchant_id"],
    [{ merchant: "\u00a0\u2060" }, "missing_merchant_id"],
    [{ merchant: "#N/A" }, "missing_merchant_id"],
    [{ merchant: "null" }, "missing_merchant_id"],
    [{ merchant: "4.40172E+15" }, "damaged_merchant_id"],
    [{ merchant: "4,4e+15" }, "damaged_merchant_id"],
    [{ merchant: "4E+15" }, "damaged_merchant_id"],
    [{ merchant: "4.4E15" }, "damaged_merchant_id"],
    [{ merchant: "CAF\ufffd" }, "damaged_merchant_id"],
    [{ merchant: "12E34" }, "good"],
  ])("judges %j as %s", async (change, verdict) => {
    expect(await verdicts(csvOf(change))).toEqual([verdict]);
  });

  it("keeps them as text, without the spaces around them", async () => {
    expect(await only({ id: " 0007 ", merchant: "\t00420" })).toMatchObject({
      transaction_id: "0007",
      merchant_id: "00420",
    });
  });
});

describe("amounts", () => {
  const largest = `${"9".repeat(29)}.999999999`;

  it.each([
    ["0.000000001", "0.000000001"],
    [largest, largest],
    ["9007199254740993.01", "9007199254740993.01"],
    ["1.5000000000000", "1.5"],
    ["+7", "7"],
    ["5.-", "5.00"],
    ["Fr. 1'234.–", "1234.00"],
    ["1.234,-- €", "1234.00"],
    ["１２．５０", "12.50"],
    [".5", "0.5"],
    ["007.50", "7.50"],
    ["1,234,567.80", "1234567.80"],
    ["1.234.567,80", "1234567.80"],
    ["1'234.50", "1234.50"],
    ["1\u202f234,50", "1234.50"],
    ["12,34,567.00", "1234567.00"],
  ])("reads %s exactly", async (amount, value) => {
    expect((await only({ amount })).amount).toBe(value);
  });

  it.each([
    ["missing_amount", ["", "  "]],
    [
      "amount_not_positive",
      ["0", "0.00", "-0", "-3", "−3", "3-", "3.50-", "-3.-", "(3.00)", "-€3", "€-3"],
    ],
    ["amount_out_of_range", ["0.0000000001", "1.0000000005", "1".repeat(30)]],
    ["invalid_amount", ["NaN", "Infinity", "0x1F", "1e3", "1.2E+11", "1_000", "1.2.3", "12 34"]],
    ["invalid_amount", ["5²", "5%", "5k", "50¢", "5 CR", "$5 EUR", "1/2", "five"]],
  ])("fails as %s: %j", async (code, amounts) => {
    const csv = csvOf(...amounts.map((amount) => ({ amount })));
    expect(await verdicts(csv)).toEqual(amounts.map(() => code));
  });

  it.each([
    ["Amount", "€12.50", "", "€"],
    ["Amount", "12.50 chf", "", "CHF"],
    ["Amount", "$12.50", "cad", "CAD"],
    ["Amount", "USD 12.50", "usd", "USD"],
    ["Amount (EUR)", "12.50", "USD", "EUR"],
    ["Amount", "12.50", "978", "978"],
    ["Amount (GBP)", "12.50", "", "GBP"],
  ])("finds the currency of %s %s beside %j", async (heading, amount, column, currency) => {
    const csv = lines(`id,merchant,${heading},time,currency`, `A,B,${amount},${NOON},${column}`);
    expect(await records(csv)).toMatchObject([{ amount: "12.50", currency }]);
  });

  it.each([
    ["Amount", "USD 5", "EUR"],
    ["Amount", "€5", "CHF"],
    ["Amount", "5 GBP", "$"],
    ["Amount (EUR)", "$5", ""],
  ])("fails %s %s beside the currency %j", async (heading, amount, column) => {
    const csv = lines(`id,merchant,${heading},time,currency`, `A,B,${amount},${NOON},${column}`);
    expect(await verdicts(csv)).toEqual(["conflicting_currency"]);
  });
});

describe("timestamps", () => {
  it.each([
    "2026-06-13 12:00",
    "2026-06-13t12:00:00z",
    "2026-06-13T14:00:00+02:00",
    "2026-06-13 06:30:00 -0530",
    "2026-06-13 12:00:00 UTC",
    "2026-06-13 14:00 CEST",
    "2026-06-13 08:00 America/New_York",
    "2026-06-13T14:00+02:00[Europe/Zurich]",
    "2026-06-14T01:00:00+13",
    "2026/6/13 12:00",
    "２０２６/６/１３　１２：００",
    "20260613T120000Z",
    "13.06.2026 12:00",
    "13-06-2026 12.00.00",
    "6/13/2026 12:00:00\u202fPM",
    "13-Jun-26 12:00",
    "13. Juni 2026, 12:00",
    "June 13th, 2026 at 12:00 p.m.",
    "Sat, 13 Jun 2026 12:00:00 GMT",
    "Sat Jun 13 2026 14:00:00 GMT+0200 (Central European Summer Time)",
    "Sat Jun 13 12:00:00 UTC 2026",
    "13JUN2026:12:00:00",
    "13-JUN-26 12.00.00 PM",
    "2026-06-13-12.00.00",
    "2026年6月13日 12:00",
    "1781352000",
  ])("reads %s", async (time) => {
    expect((await only({ time })).timestamp).toBe(NOON);
  });

  it.each([
    ["2028-02-29", "2028-02-29T00:00:00Z"],
    ["6/13/2026 12:05 AM", "2026-06-13T00:05:00Z"],
    ["1781352000250", "2026-06-13T12:00:00.250Z"],
    ["2026-06-13T12:00:00.1234567Z", "2026-06-13T12:00:00.123456Z"],
  ])("reads %s as %s", async (time, instant) => {
    expect((await only({ time })).timestamp).toBe(instant);
  });

  it.each([
    "2026-02-29T12:00:00Z",
    "2100-02-29",
    "2026-04-31 10:00",
    "2026-13-01",
    "2026-06-13T24:30:00Z",
    "2026-06-13T12:60:00Z",
    "2026-06-13 13:00 PM",
    "2026-06-13T12:00:00+25:00",
    "2026-06-13 12:00 IST",
    "0000-00-00 00:00:00",
    "0001-01-01T00:00:00+01:00",
    "9999-12-31T23:30:00-01:00",
    "12:00",
    "2026",
    "46186.5",
    "yesterday",
  ])("fails %s", async (time) => {
    expect((await only({ time })).error_code).toBe("invalid_timestamp");
  });

  it.each(["Europe/Zurich", "CET"])("follows the clocks of the zone %s", async (time_zone) => {
    const times = [
      "2026-01-13 13:00",
      "2026-06-13 14:00",
      NOON,
      "2026-03-29 02:30",
      "2026-10-25 02:30",
    ];
    const all = await records(csvOf(...times.map((time) => ({ time }))), LIST, { time_zone });
    expect(all.map((record) => record.timestamp ?? record.error_code)).toEqual([
      "2026-01-13T12:00:00Z",
      NOON,
      NOON,
      "invalid_timestamp",
      "ambiguous_timestamp",
    ]);
  });

  it.each([
    ["Date,Time", "13.06.2026,12:00"],
    ["Date,Time", "2026-06-13 00:00:00,12:00"],
    ["Date,Time", `2026-06-13,${NOON}`],
    ["Date,Time,Time Zone", "2026-06-13,05:00,PDT"],
    ["Timestamp (UTC)", "2026-06-13 12:00"],
  ])("reads the columns %s with %s", async (headings, cells) => {
    const settings = headings.includes("UTC") ? { time_zone: "Asia/Tokyo" } : {};
    const csv = lines(`id,merchant,amount,${headings}`, `A,B,5,${cells}`);
    expect(await records(csv, LIST, settings)).toMatchObject([{ timestamp: NOON }]);
  });
});

describe("a record", () => {
  it("of a listed merchant fails if it is invalid, is marked, and has every fault named", async () => {
    expect(await records(lines(HEADER, "A1, bad-1 ,-5,soon"))).toMatchObject([
      {
        outcome: "failed",
        line: 2,
        raw_line: "A1, bad-1 ,-5,soon",
        error_code: "amount_not_positive",
        error_reason:
          'the amount "-5" is not positive; the timestamp "soon" is not a real date and time',
        blacklisted: true,
        blacklist_entry: "BAD-1",
      },
    ]);
  });

  it("keeps its other columns, whatever their headings", async () => {
    const [{ extra }] = await records(
      lines(`${HEADER},note,note,,__proto__`, `A1,SHOP,5,${NOON},007," a ",c,d`),
    );
    expect(JSON.stringify(extra)).toBe(
      '{"note":"007","note_6":" a ","column_7":"c","__proto__":"d"}',
    );
  });
});

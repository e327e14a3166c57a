import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { encodeAs } from "../../../shared/decoding.ts";
import { HEADER, LIST, lines, NOON, quote, records, runOf, verdicts } from "./support.ts";

const TABLE = [
  [...HEADER.split(","), "note"],
  ["A1", "SHOP", "1234.50", NOON, "Café – 5 €"],
  ["A2", "BAD-1", "20.00", "2026-06-01T09:05:00Z", 'a, b; c | "d"\nsecond line'],
  ["A3", "BAD-2", "-1.00", "2026-06-02T09:10:00Z", "refund"],
  ["A4", "SHOP", "0.75", "2026-06-03T23:59:00Z", "last"],
];
const [HEADINGS, ...BODY] = TABLE;

const write = (table, delimiter = ",") =>
  lines(
    ...table.map((cells) =>
      cells
        .map((cell) => (/["\n]/.test(cell) || cell.includes(delimiter) ? quote(cell) : cell))
        .join(delimiter),
    ),
  );
const withColumn = (place, change) => [
  HEADINGS,
  ...BODY.map((row) => row.with(place, change(row[place]))),
];
const withDates = (pattern) =>
  write(withColumn(3, (time) => time.replace(/(....)-(..)-(..)T(.{5}).*/, pattern)));
const withAmounts = (locale, options = {}) => {
  const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2, ...options });
  return write(withColumn(2, format.format), ";");
};
const CLEAN = write(TABLE);
const BOM = "\ufeff";

const gist = (all) =>
  all.map(({ outcome, transaction_id, merchant_id, amount, timestamp, extra, blacklist_entry }) => [
    ...[outcome, transaction_id, merchant_id, amount, timestamp, blacklist_entry],
    Object.values(extra),
  ]);
const RESULT = [
  ["good", "A1", "SHOP", "1234.50", NOON, undefined, [BODY[0][4]]],
  ["blocked", "A2", "BAD-1", "20.00", BODY[1][3], "BAD-1", [BODY[1][4]]],
  ["failed", "A3", "BAD-2", undefined, undefined, "BAD-2", ["refund"]],
  ["good", "A4", "SHOP", "0.75", BODY[3][3], undefined, ["last"]],
];

describe("the clean file's result comes from", () => {
  it.each(
    Object.entries({
      itself: CLEAN,
      "UTF-8 with a mark": BOM + CLEAN,
      "UTF-16LE": encodeAs(BOM + CLEAN, "utf-16le"),
      "UTF-16BE": encodeAs(BOM + CLEAN, "utf-16be"),
      "UTF-16 with no mark": encodeAs(CLEAN, "utf-16le"),
      "UTF-32": encodeAs(BOM + CLEAN, "utf-32le"),
      "Windows-1252": encodeAs(CLEAN, "windows-1252"),
      gzip: gzipSync(CLEAN),
      "gzip of UTF-16 with tabs": gzipSync(encodeAs(BOM + write(TABLE, "\t"), "utf-16le")),
      semicolons: write(TABLE, ";"),
      tabs: write(TABLE, "\t"),
      pipes: write(TABLE, "|"),
      "a stated delimiter": `sep=~\n${write(TABLE, "~")}`,
      CRLF: CLEAN.replaceAll("\n", "\r\n"),
      CR: CLEAN.replaceAll("\n", "\r"),
      "no last line end": CLEAN.trimEnd(),
      "an end-of-file mark": `${CLEAN}\x1a`,
      "every cell quoted": lines(...TABLE.map((cells) => cells.map(quote).join())),
      "spaces after delimiters": lines(...TABLE.map((cells) => cells.map(quote).join(", "))),
      "a delimiter ending each record": write([HEADINGS, ...BODY.map((row) => [...row, ""])]),
      titles: `Settlements, June\nPrinted:,2026-07-01,,,\n\n${CLEAN}`,
      "empty rows": write(TABLE.flatMap((row) => [row, [], ["", "", " ", "", ""]])),
      "a repeated header": write(TABLE.toSpliced(3, 0, HEADINGS)),
      "two files joined, in two orders":
        write(TABLE.slice(0, 2)) +
        BOM +
        write(TABLE.toSpliced(1, 1).map((row) => row.toReversed())),
      "the columns reversed": write(TABLE.map((row) => row.toReversed())),
      "other headings": write([["Txn ID", " MERCHANT-NO. ", "Amt", "Date/Time", "x"], ...BODY]),
      "German headings": write([
        ["Transaktions-Nr", "Händler-ID", "Betrag", "Datum", "x"],
        ...BODY,
      ]),
      "no header": write(BODY),
      "no header below a title": `June\n${write(BODY, ";")}`,
      "German numbers": withAmounts("de-DE"),
      "French euros": withAmounts("fr-FR", { style: "currency", currency: "EUR" }),
      "Swiss francs": withAmounts("de-CH", { style: "currency", currency: "CHF" }),
      "American accounts": withAmounts("en-US", {
        style: "currency",
        currency: "USD",
        currencySign: "accounting",
      }),
      "the day first": withDates("$3.$2.$1 $4"),
      "the month first": withDates("$2/$3/$1 $4"),
    }),
  )("%s", async (_, csv) => {
    expect(gist(await records(csv))).toEqual(RESULT);
  });
});

describe("encodings", () => {
  const row = (note) => `A,SHOP,5,${NOON},${note}\n`;
  const notes = async (bytes, settings = {}) =>
    (await records(bytes, LIST, settings)).map(({ extra }) => extra.note);

  it("finds Windows-1252 when its first accent comes after a megabyte", async () => {
    const csv = `${HEADER},note\n${row("x".repeat(999)).repeat(1100)}A,CAFÉ,5,${NOON},\n`;
    const { row: run, staged } = await runOf(encodeAs(csv, "windows-1252"), "café");
    expect(run).toMatchObject({ encoding: "windows-1252", good: 1100, blocked: 1 });
    expect(staged.at(-1).merchant_id).toBe("CAFÉ");
  });

  it("reads each line of files that were joined across two systems", async () => {
    const parts = [`${HEADER},note\n${row("Gdańsk")}`, encodeAs(row("Café"), "windows-1252")];
    expect(await notes(Buffer.concat(parts.map((part) => Buffer.from(part))))).toEqual([
      "Gdańsk",
      "Café",
    ]);
  });

  it.each([
    ["windows-1250", "Gdańsk"],
    ["windows-1251", "Москва"],
    ["shift_jis", "東京の表示"],
  ])("reads %s when it is set", async (encoding, note) => {
    const bytes = encodeAs(`${HEADER},note\n${row(note)}`, encoding);
    expect(await notes(bytes, { encoding })).toEqual([note]);
  });
});

describe("a damaged record costs only itself", () => {
  const withNotes = (...notes) =>
    lines(`${HEADER},note`, ...notes.map((note, at) => `A${at},BAD-1,5,${NOON},${note}`));

  it.each([
    [
      ['"open', "b", "c"],
      ["unclosed_quote", "blocked", "blocked"],
    ],
    [
      ['"open', '"b, quoted"', "c"],
      ["unclosed_quote", "blocked", "blocked"],
    ],
    [
      ['"open', "b", 'disk 5"'],
      ["unclosed_quote", "blocked", "blocked"],
    ],
    [
      ['"open', '"open too', '"two\nlines"'],
      ["unclosed_quote", "unclosed_quote", "blocked"],
    ],
    [
      ["a", '"open at the end'],
      ["blocked", "unclosed_quote"],
    ],
    [
      ['"a"b', '5" disk'],
      ["misplaced_quote", "blocked"],
    ],
    [
      ["a,b", "c"],
      ["too_many_fields", "blocked"],
    ],
  ])("with the notes %j", async (notes, expected) => {
    expect(await verdicts(withNotes(...notes))).toEqual(expected);
  });

  it("and is marked if a listed merchant stands anywhere in it", async () => {
    const csv = lines(HEADER, `"A1,BAD-1,5,${NOON}`, `A,2,BAD-2,5,${NOON}`, "A3,BAD-1");
    expect((await records(csv)).map(({ blacklist_entry }) => blacklist_entry)).toEqual([
      "BAD-1",
      "BAD-2",
      "BAD-1",
    ]);
  });

  it("so an unquoted 1,234 is not read as 1", async () => {
    const csv = lines("id,merchant,time,amount,note", `A,B,${NOON},1,234,`, `A,B,${NOON},5,`);
    expect(await verdicts(csv)).toEqual(["too_many_fields", "good"]);
  });
});

it("numbers records by the lines of the file, and records how it was read", async () => {
  const csv = `June\n\n${withAmounts("de-DE").replaceAll(/(....)-(..)-(..)T/g, "$3.$2.$1 ")}`;
  const { row, staged } = await runOf(gzipSync(encodeAs(csv, "windows-1252")));
  expect(staged.map(({ line }) => line)).toEqual([4, 5, 7, 8]);
  expect(row).toMatchObject({
    gzip: true,
    encoding: "windows-1252",
    delimiter: ";",
    header_line: 3,
    skipped_lines: 3,
    decimal_mark: "comma",
    date_order: "dmy",
    time_zone: "UTC",
  });
});

it("passes no listed merchant of a headerless file whose ids are the other way round", async () => {
  expect(await verdicts(lines(`BAD-1,A1,5,${NOON}`))).toEqual(["misplaced_merchant_id"]);
});

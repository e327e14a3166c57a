import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { encodeAs } from "../../../shared/decoding.ts";
import { csvOf, lines, records, refusal, runOf } from "./support.ts";

const matches = async (merchants, list) =>
  (await records(csvOf(...merchants.map((merchant) => ({ merchant }))), list)).map(
    (record) => record.blacklist_entry ?? record.outcome,
  );

describe("the same merchants are listed by", () => {
  const PLAIN = lines("M-1", "CAFÉ");

  it.each(
    Object.entries({
      "one id a line": PLAIN,
      "CRLF and a mark": "\ufeffM-1\r\nCAFÉ",
      CR: "M-1\rCAFÉ\r",
      "UTF-16": encodeAs(`\ufeff${PLAIN}`, "utf-16le"),
      "UTF-16 with no mark": encodeAs(PLAIN, "utf-16be"),
      "Windows-1252": encodeAs(PLAIN, "windows-1252"),
      gzip: gzipSync(PLAIN),
      comments: lines(
        "# June, final",
        "M-1  # fraud, proven",
        "",
        "// SHOP",
        "#SHOP",
        "CAFÉ // new",
      ),
      "quotes and spare delimiters": lines('"M-1",', " CAFÉ ;"),
      bullets: lines("- M-1", "* CAFÉ"),
      "a heading": `Merchant ID\n${PLAIN}`,
      "a heading of its own": `blacklisted_merchant_ids\n${PLAIN}`,
      "a CSV": lines("name,merchant_id,why", 'SHOP,M-1,"a, b"', "SHOP,CAFÉ,"),
      "a CSV with a stated delimiter": lines("sep=;", "#;Merchant No", "1;M-1", "2;CAFÉ"),
      "a CSV with tabs": lines("Blocked merchant\twhy", "M-1\tmerchant", "CAFÉ\tx"),
      "a CSV below a padded title": lines(
        "Merchants,",
        "name,merchant_id",
        "SHOP,M-1",
        "SHOP,CAFÉ",
      ),
      "a CSV below a dated title": lines(
        "Merchants,June 2026",
        "name,merchant",
        "SHOP,M-1",
        "SHOP,CAFÉ",
      ),
      "a CSV with a line break first": lines("name,merchant_id", '"two', 'lines",M-1', "x,CAFÉ"),
      "a CSV with a line break last": lines("merchant_id,why", 'M-1,"two', 'lines, b"', "CAFÉ,x"),
    }),
  )("%s", async (_, list) => {
    const { row, staged } = await runOf(csvOf({ merchant: "M-1" }, { merchant: "café" }, {}), list);
    expect(staged.map((record) => record.blacklist_entry)).toEqual(["M-1", "CAFÉ", undefined]);
    expect(row.blacklist_entries).toBe(2);
  });
});

describe("matching", () => {
  it.each([
    [
      "Bad-1",
      ["BAD-1", " bad-1\t", "\u00a0BAD-1", "BA\u200bD-1", "BAD\u00ad-1", "\u202eBAD-1", "BAD-1\0"],
    ],
    ["Bad-1", ["ＢＡＤ－１", "BAD–1", "'BAD-1", '="BAD-1"']],
    ["0004821", ["4821", "04821", "４８２１", "4821.0"]],
    ["4821", ["0004821", "4,821", "4'821", "4 821", "4\u202f821", "4.821", "4,821.00"]],
    ["Café Straße", ["CAFE\u0301  STRASSE"]],
    ["STORE #12", ["store #12"]],
  ])("finds %s in %j", async (entry, spellings) => {
    expect(await matches(spellings, entry)).toEqual(spellings.map(() => entry));
  });

  it("takes no other id for a listed one", async () => {
    const others = ["M50", "M5011", "M0501", "501", "48210", "90071992547409930", "constructor"];
    const list = lines("M501", "4821", "90071992547409931");
    expect(await matches(others, list)).toEqual(others.map(() => "good"));
  });

  it("loses no merchant between two stray quotes", async () => {
    const list = lines("merchant_id,why", 'M-1,"open', "M-2", 'M-3,disk 5"');
    expect(await matches(["M-1", "M-2", "M-3"], list)).toEqual(["M-1", "M-2", "M-3"]);
    expect(await matches(["M-1", "M-2"], lines('"M-1', "M-2"))).toEqual(["M-1", "M-2"]);
  });

  it("works with a million entries", async () => {
    const list = Array.from({ length: 1e6 }, (_, index) => `M${index}`).join("\n");
    expect(await matches(["m0", "M999999", "M1000000"], list)).toEqual(["M0", "M999999", "good"]);
  });
});

describe("nothing is audited with a list that", () => {
  it.each([
    ["is empty", "", /lists no merchant/],
    ["has only comments", lines("# none", " "), /lists no merchant/],
    ["has only a header", lines("merchant_id,why"), /lists no merchant/],
    ["has only a title", lines("Blacklist"), /lists no merchant/],
    ["has an empty merchant column", lines("name,merchant_id", "Shop,"), /lists no merchant/],
    ["has an id in the next column", lines("merchant_id,why", "M-1,a", ",MER-0666"), /^line 3/],
    ["has a name in the next column", lines("merchant_id,why", "M-1,a", ",ACME"), /^line 3/],
    ["has a swapped row", lines("merchant_id,name", "M501,a", "Shell Co,M504"), /^line 3/],
    ["has a row or a comment", lines("name,merchant_id", "a,M-1", "#Shop,M-2"), /^line 3/],
    ["may list a second id", lines("M-1", "M501 Shell Co M504 Other Co"), /^line 2: .*put #/],
    [
      "has columns and no header",
      lines("M-1", "7,M-2"),
      /^line 2: .*no header names a merchant_id/,
    ],
    ["has a value that looks like a heading", lines("M-1,merchant", "M-2,person"), /no header/],
    ["has two merchant columns", lines("id,merchant", "1,M-1"), /two columns/],
    ["changes its order", lines("merchant_id,why", "M-1,a", "why,merchant_id", "b,M-2"), /^line 3/],
    [
      "has a shifted row",
      lines("name,merchant_id", "Shop, Ltd,M-1"),
      /^line 2: .*header's columns/,
    ],
    ["has an unclosed quote", lines("name,merchant_id", '"Shop,M-1'), /^line 2: .*quote/],
    ["a spreadsheet has damaged", lines("M-1", "4,40172E+15"), /^line 2: .*scientific notation/],
    ["is JSON", '["M-1"]', /JSON/],
    ["is a workbook", Buffer.from("504b030414000600", "hex"), /workbook/],
  ])("%s", async (_, list, cause) => {
    const { message } = await refusal(csvOf({}), list);
    expect(message).toContain("the blacklist cannot be used");
    expect(message).toMatch(cause);
  });
});

import { Readable } from "node:stream";
import { describe, expect, it } from "vitest";
import { encodeAs } from "../../../shared/decoding.ts";
import { UsageError } from "../../../shared/errors.ts";
import { csvOf, LIST, lines, records, runOf, verdicts } from "./support.ts";

const [ONE, TWO] = ["MER-0666", "MER-0913"];
const INNOCENT = ["MER-0777", "MER", "1", "2", "12", "120", "666", "2026", "STORE", "Co", "A1"];
const paying = (...merchants) => csvOf(...merchants.map((merchant) => ({ merchant })));

describe("a list blocks its merchants and no others", () => {
  it.each([
    ...[
      `${ONE} Shell Co`,
      `${ONE} - shell company`,
      `${ONE} – 120 chargebacks in 2026`,
      `${ONE} (fraud, proven)`,
      `${ONE} (not MER-0777)`,
      `${ONE}: fraud`,
      `${ONE} - same owner as MER-0777`,
      `${ONE}(fraud)`,
      `${ONE}.`,
      `1. ${ONE}`,
      `2) ${ONE} fraud`,
      `1 ${ONE}`,
      `1 - ${ONE}`,
      `${ONE}—fraud`,
      "ＭＥＲ－０６６６ Shell Co",
      `• ${ONE}`,
      `**${ONE}**`,
      `"${ONE}; 120 cases"`,
      `2026-06-01 ${ONE}`,
      `Shell Co ${ONE}`,
      `Shell Co (${ONE})`,
      `Shell Co: ${ONE}`,
      lines("merchant_id   name", `${ONE}      Shell Co`),
      lines("no  name       merchant id", "--  ---------  -----------", `1   Shell Co   ${ONE}`),
      lines("| merchant_id | why |", "|---|---|", `| ${ONE} | fraud |`),
      lines("Merchant,Code", `Shell Co,${ONE}`),
      lines("Merchant,Terminal", `Shell Co,${ONE}`),
      lines("Merchant,Code", `${ONE},120`),
      lines("Merchant Ref,MID", `120,${ONE}`),
      lines("no,merchant_id", `#A1,${ONE}`, "# 2,MER-0777"),
      lines("merchant_id,successor,cases", `${ONE},MER-0777,120`, ",and so on,"),
    ].map((list) => [list, [ONE]]),
    ...[
      `${ONE} ${TWO}`,
      `${ONE} and ${TWO} for fraud`,
      `${ONE}/${TWO}`,
      `${ONE};${TWO}`,
      `"${ONE}, ${TWO}"`,
      lines("merchant_id,why", `"${ONE}, ${TWO}",fraud`),
      lines("merchant_id,why", `${ONE};${TWO},fraud`),
      lines("merchant_id,why", `"${ONE}`, `${TWO}",fraud`),
      ...[..."\u2028\u2029\x85\v\f\ufeff"].map((end) => `${ONE} # fraud${end}${TWO}`),
      `merchant_id,why\n${ONE},a\ufeffmerchant_id,why\n${TWO},b`,
    ].map((list) => [list, [ONE, TWO]]),
    ["STORE 12", ["STORE 12"]],
    ["STORE 120 - fraud", ["STORE 120"]],
    ["MER 0666 Shell Co", ["MER 0666"]],
    ["STORE:north\nA1:120", ["STORE:north", "A1:120"]],
    ["Gate A1", ["Gate A1"]],
    ["ACME -- fraud", ["ACME"]],
    ["B-7/A1", ["B-7/A1"]],
    ["ACME (fraud)", ["ACME"]],
    ["4821 closed in 2026", ["4821"]],
    ["4821 4822", ["4821", "4822"]],
    ["1 666", ["1666"]],
    ["1. 4821", ["4821"]],
    ["Shell Co (4821)", ["4821"]],
    ["ACME    shell company", ["ACME"]],
    [lines("No,Merchant", "1,ACME", "2,BETA"), ["ACME", "BETA"]],
    [lines("Merchant,Account", "Shell Co,4821"), ["4821"]],
  ])("%j", async (list, listed) => {
    const { row, staged } = await runOf(paying(...listed, ...INNOCENT), list);
    expect(row.blacklist_entries).toBe(listed.length);
    const stopped = staged.filter(({ outcome }) => outcome !== "good");
    expect(stopped.map((record) => [record.merchant_id, record.outcome])).toEqual(
      listed.map((id) => [id, "blocked"]),
    );
  });
});

it.each([
  ["windows-1250", "ŁODZ-1"],
  ["windows-1254", "ŞOK-1"],
  ["windows-1251", "Ж-1"],
])("matches an id in %s though nobody names it, in the list or in the CSV", async (page, id) => {
  const csv = paying(id, "LODZ-1");
  expect(await verdicts(csv, encodeAs(id, page))).toEqual(["blocked", "good"]);
  expect(await verdicts(encodeAs(csv, page), id)).toEqual(["blocked", "good"]);
});

describe("the library refuses", () => {
  it.each([
    ["a list's name", [csvOf({}), "blacklist.txt"], /blacklist looks like a path/],
    ["a list's path", [csvOf({}), "../lists/june"], /blacklist looks like a path/],
    ["a list's address", [csvOf({}), "gs://lists/june"], /blacklist looks like a path/],
    ["a CSV's name", ["June 2026.csv", LIST], /CSV looks like a path/],
    ["an unknown setting", [csvOf({}), LIST, { dateOrder: "dmy" }], /dateOrder.*date_order/],
    ["a stream", [Readable.from([]), LIST], /createReadStream/],
  ])("%s", async (_, given, message) => {
    const error = await records(...given).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toMatch(message);
  });
});

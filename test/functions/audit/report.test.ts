import { expect, it } from "vitest";
import { sha256 } from "../../../shared/hash.ts";
import { csvOf, LIST, runOf } from "./support.ts";

const textOf = (report) =>
  report
    .replace(/<style>.*<\/style>/s, "")
    .replace(/<.*?>/g, " ")
    .replace(/\s+/g, " ");

it("reconciles the counts, sums each currency exactly, and names the list", async () => {
  const csv = csvOf(
    { amount: "EUR 9007199254740993.10" },
    { amount: "EUR 0.20" },
    { amount: "CHF 0.125" },
    { merchant: "bad-1", amount: "EUR 1000" },
    { merchant: "BAD-1", amount: "EUR 0.01" },
    { merchant: "BAD-2", amount: "-1" },
  );
  const text = textOf((await runOf(csv)).report);
  expect(text).toContain("3 good + 2 blocked + 1 failed = 6");
  expect(text).toContain("CHF 1 0.125 0 0.00 EUR 2 9,007,199,254,740,993.30 2 1,000.01");
  expect(text).toContain("BAD-1 5 2 EUR 1,000.01");
  expect(text).toMatch(/Amount not positive · 1 record, 1 naming a listed merchant/);
  expect(text).toContain("1 of the failed records also names a listed merchant");
  expect(text).toContain(sha256(LIST));
  expect(text).toContain(sha256(csv));
});

it("carries a sum through every place of the largest amount", async () => {
  const csv = csvOf({ amount: `${"9".repeat(29)}.999999999` }, { amount: "0.000000002" });
  expect(textOf((await runOf(csv)).report)).toContain(` 2 100${",000".repeat(9)}.000000001 `);
});

it("keeps the text of cells, entries and names as text, and loads nothing", async () => {
  const markup = "<img src=x>";
  const csv = csvOf({ amount: `${markup}\u202e` }, { merchant: markup });
  const { report } = await runOf(csv, `A\n${markup}`, { name: `${markup}.csv` });
  expect(report).not.toMatch(/<img|<script|<link|\u202e|url\(|https?:/);
  expect(report).toContain("<code>&#60;img src=x&#62;</code>");
  expect(report).toContain("\\u202e");
});

it("stays small, and still adds up, with many merchants and failures", async () => {
  const ids = Array.from({ length: 12_000 }, (_, index) => `M${index}`);
  const csv = csvOf(...ids.flatMap((merchant) => [{ merchant }, { amount: "x" }]));
  const { report } = await runOf(csv, ids.join("\n"));
  expect(report.length).toBeLessThan(100_000);
  expect(textOf(report)).toContain("0 0.00 12,000 60,000.00");
  expect(textOf(report)).toContain("Other listed merchants have 11,800 more");
  expect(textOf(report)).toContain("12,000 records; 5 are shown");
});

it("shows a listed merchant's failed record though many others fail before it", async () => {
  const csv = csvOf(...Array(9).fill({ amount: "x" }), { amount: "x", merchant: "BAD-1" });
  expect(textOf((await runOf(csv)).report)).toMatch(/Line 11 .* \(listed merchant\)/);
});

it("says why a file was refused", async () => {
  const text = textOf((await runOf(csvOf({ amount: "1,234" }))).report);
  expect(text).toMatch(/The file was refused .*set decimal_mark to point or comma/);
});

import { gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { expect, it } from "vitest";
import { encodeAs } from "../../../shared/decoding.ts";
import { HEADER, LIST, lines, NOON, quote, records, runOf } from "./support.ts";

const check = (property) => fc.assert(property, { seed: 5, numRuns: 150 });

const scrap = fc.oneof(
  fc.constantFrom(
    ",",
    ";",
    "\t",
    '"',
    '""',
    "\n",
    "\r",
    "\r\n",
    " ",
    "\0",
    "\ufeff",
    "\\",
    "é",
    "😀",
  ),
  fc.constantFrom("BAD-1", "1,234", "5.50", "01/06/2026", NOON, `\n${HEADER}\n`),
  fc.constantFrom("SHOP", "BAD-1").map((merchant) => `\nA,${merchant},5.50,${NOON},`),
  fc.string({ unit: "binary", maxLength: 3 }),
);
const scraps = fc.array(scrap, { maxLength: 40, size: "max" }).map((all) => all.join(""));
const text = scraps.map((body) => `${HEADER},note\n${body}`);
const anyBytes = fc.oneof(
  fc.uint8Array({ maxLength: 200 }).map((bytes) => Buffer.from(bytes)),
  scraps.map((body) => Buffer.from(body)),
  fc
    .tuple(text, fc.uint8Array())
    .map((parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))),
  fc
    .tuple(text, fc.constantFrom("utf-8", "utf-16le", "utf-16be", "windows-1252"))
    .map(([csv, name]) => encodeAs(csv, name)),
  text.map((csv) => gzipSync(csv)),
);

it("gives any bytes a refusal, or each record one outcome", async () => {
  const seen = new Set();
  await check(
    fc.asyncProperty(anyBytes, async (bytes) => {
      const { row, staged } = await runOf(bytes);
      const count = (outcome) => staged.filter((record) => record.outcome === outcome).length;
      expect([row.good, row.blocked, row.failed]).toEqual(["good", "blocked", "failed"].map(count));
      expect(row.total).toBe(row.good + row.blocked + row.failed);
      expect(new Set(staged.map(({ line }) => line)).size).toBe(row.total);
      expect(Boolean(row.reason)).toBe(row.status === "refused");
      for (const kind of [row.status, ...staged.map(({ outcome }) => outcome)]) seen.add(kind);
    }),
  );
  expect([...seen].sort()).toEqual(["audited", "blocked", "failed", "good", "refused"]);
});

it("stages just what the library gives", () =>
  check(
    fc.asyncProperty(text, async (csv) => {
      const { row, staged } = await runOf(csv);
      fc.pre(row.status === "audited");
      const expected = (await records(csv)).map((record) => ({
        ...record,
        run_id: row.run_id,
        audited_at: "2026-06-13 12:00:00.000",
        timestamp: record.timestamp?.replace("T", " ").slice(0, -1),
        blacklisted: record.blacklist_entry !== undefined,
      }));
      expect(staged).toEqual(expected);
    }),
  ));

it("gives the same run wherever the chunks end", () =>
  check(
    fc.asyncProperty(anyBytes, fc.array(fc.nat(9), { minLength: 1 }), async (bytes, sizes) => {
      const chunks = [];
      for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
        chunks.push(bytes.subarray(at, at + [...sizes, 1][chunks.length % (sizes.length + 1)]));
      }
      expect(await runOf(bytes, LIST, { chunks })).toEqual(await runOf(bytes));
    }),
  ));

it("reads back any cells that were quoted properly", () => {
  const note = fc.string({ unit: fc.constantFrom("a", "5", ",", ";", '"', "\n", " ", "é") });
  return check(
    fc.asyncProperty(fc.array(fc.tuple(note, note)), async (notes) => {
      const rows = notes.map(([a, b]) => `${quote(a)},A,SHOP,5,${NOON},${quote(b)}`);
      const all = await records(lines(`a,${HEADER},b`, ...rows));
      expect(all.map(({ outcome, extra }) => [outcome, extra?.a, extra?.b])).toEqual(
        notes.map((pair) => ["good", ...pair]),
      );
    }),
  );
});

it("blocks a listed merchant's line however it is spelt, and whatever is around it", () => {
  const invisible = fc.constantFrom("", "", "\u200b", "\u00ad", "\u2060", "\ufe0f", "\u200e");
  const letter = (plain) => {
    const wide = String.fromCharCode(plain.charCodeAt(0) + 0xfee0);
    return fc.tuple(fc.constantFrom(plain, plain.toLowerCase(), wide), invisible);
  };
  const spelling = fc.tuple(...[..."BAD-2"].map(letter)).map((parts) => parts.flat().join(""));
  const settings = { decimal_mark: "point", date_order: "dmy" };
  return check(
    fc.asyncProperty(text, spelling, scraps, async (before, merchant, after) => {
      const csv = `${before}\n${HEADER},note\nMARKED, ${merchant} ,5,${NOON},x\n${after}`;
      const marked = (await records(csv, LIST, settings)).filter(
        (record) => record.transaction_id === "MARKED",
      );
      expect(marked).toMatchObject([{ outcome: "blocked", blacklist_entry: "BAD-2" }]);
    }),
  );
});

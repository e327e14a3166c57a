import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { wirehouse, workspace } from "../support/cli.ts";

const LIMIT = 10 * 1024 * 1024;

const nestedJson = (depth: number) => `${'{"a":'.repeat(depth)}1${"}".repeat(depth)}`;
const nestedXml = (depth: number) =>
  `<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pacs.008.001.08">${"<A>".repeat(depth - 1)}1${"</A>".repeat(depth - 1)}</Document>`;
const nestedMt = (depth: number) =>
  `{1:F01ALPNCHZZAXXX0000000000}{2:I541NORDDEFFXXXXN}{4:\n${":16R:GENL\n".repeat(depth)}:23G:NEWM\n${":16S:GENL\n".repeat(depth)}-}`;
const eventOf = (bytes: number) => `{"a":"${"x".repeat(bytes - 8)}"}`;

async function ingest(content: string | Buffer, heapMegabytes = 512) {
  const space = workspace();
  const options = {
    cwd: space.folder,
    env: { NODE_OPTIONS: `--max-old-space-size=${heapMegabytes}` },
  };
  return { ...space, ...(await wirehouse(["ingest", space.file("input", content)], options)) };
}

test("a statement of 10 MB goes through whole", async () => {
  const entry = (n: number) =>
    `:61:2605110511C1,25NTRF${`R${n}`.padEnd(16, "X")}//B${n}\n:86:${`${"PAYMENT TEXT ".repeat(4)}X\n`.repeat(3)}`;
  const count = 49_000;
  const entries = Array.from({ length: count }, (_, n) => entry(n)).join("");
  const text = `:20:BIG\n:25:001\n:28C:1\n:60F:C260510EUR0,\n${entries}:62F:C260511EUR${count * 1.25},\n-`;
  expect(text.length).toBeGreaterThan(10_000_000);
  const { code, query } = await ingest(text);
  expect(code).toBe(0);
  const sql = `SELECT reconciles, (SELECT count(*) FROM statement_entries) AS entries,
    (SELECT sum(block4_Loop_61_61_Amount) FROM mt_flat) AS flat FROM statements`;
  expect(await query(sql)).toEqual([{ reconciles: true, entries: count, flat: "61250" }]);
});

test("a small file that explodes into half a million rows goes through", async () => {
  const list = JSON.stringify(Array.from({ length: 10 }, (_, n) => n));
  const { stdout } = await ingest(`{"a":${list},"b":${list},"c":${list}}\n`.repeat(500), 128);
  expect(stdout).toContain("events_flat 500,000");
});

test.each([
  ["an event of just 10 MB", () => eventOf(LIMIT)],
  ["100 levels of JSON", () => nestedJson(100)],
  ["100 levels of XML", () => nestedXml(100)],
  ["100 levels of MT", () => nestedMt(100)],
])("%s goes through", async (_, content) => {
  expect(await ingest(content())).toMatchObject({ code: 0, stderr: "" });
});

test.each([
  ["an event one byte over 10 MB", () => eventOf(LIMIT + 1), "limit of 10 MB"],
  ["101 levels of JSON", () => nestedJson(101), "100 levels"],
  ["101 levels of XML", () => nestedXml(101), "100 levels"],
  ["101 levels of MT", () => nestedMt(101), "100 levels"],
  ["a million levels of JSON", () => nestedJson(1e6), "100 levels"],
  ["a million levels of XML", () => nestedXml(1e6), "100 levels"],
  ["an endless line", () => Buffer.alloc(10 * LIMIT, "x"), "limit of 10 MB"],
  ["an endless string", () => `{"a":"${"x".repeat(3 * LIMIT)}`, "limit of 10 MB"],
  [
    "a gzip bomb",
    () => Buffer.concat(Array(500).fill(gzipSync(Buffer.alloc(LIMIT, " ")))),
    "times its packed size",
  ],
])("%s is refused by name, once", async (_, content, limit) => {
  const { code, stdout, stderr } = await ingest(content());
  expect({ code, stdout, stderr }).toEqual({
    code: 1,
    stdout: expect.stringContaining("New rows: failed_rows 1."),
    stderr: expect.stringContaining(limit),
  });
});

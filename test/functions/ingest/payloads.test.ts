import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { BROKEN_MT, mt103, pacs008, parseAll } from "../../support/messages.ts";

const MEGABYTE = 1024 * 1024;
const documents = async (...args: Parameters<typeof parseAll>) =>
  (await parseAll(...args)).map(({ document, error }) => error?.code ?? document);

describe.each([
  ["MT", `${mt103("A", "MÜLLER")}\n${mt103("B")}`],
  ["ISO 20022", `${pacs008("Müller")}\n${pacs008()}`],
  ["JSON", '{"name":"Müller"}\n{"name":"B"}'],
])("%s as people save it", (_, text) => {
  const marked = (encoding: string) => iconv.encode(text, encoding, { addBOM: true });

  test.each([
    ["with CRLF", () => Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["with a byte-order mark", () => marked("utf-8")],
    ["in UTF-16", () => marked("utf-16le")],
    ["in big-endian UTF-16", () => marked("utf-16be")],
    ["in UTF-16 with no mark", () => iconv.encode(text, "utf-16le")],
    ["in UTF-32", () => marked("utf-32le")],
    ["packed", () => gzipSync(text)],
    ["in UTF-16 and packed", () => gzipSync(marked("utf-16le"))],
  ])("reads the same %s", async (_, save) => {
    const expected = await documents(text);
    expect(JSON.stringify(expected)).toMatch(/Müller/i);
    expect(await documents(save())).toEqual(expected);
  });

  test("reads the same a byte at a time", async () => {
    async function* bytes() {
      for (const byte of marked("utf-16le")) yield Uint8Array.of(byte);
    }
    expect(await documents(bytes)).toEqual(await documents(text));
  });

  test("reads a code page that is named", async () => {
    const polish = text.replace(/ü/i, "Ł");
    const saved = iconv.encode(polish, "windows-1250");
    expect(await documents(saved, { encoding: "windows-1250" })).toEqual(await documents(polish));
  });
});

test("MT in a code page is Windows-1252, and does not garble its UTF-8 neighbour", async () => {
  const saved = Buffer.concat([
    iconv.encode(mt103("A", "CAFÉ €"), "cp1252"),
    Buffer.from(mt103("B", "ZOË")),
  ]);
  const names = (await documents(saved)).map((it) => it.block4.Other["50K"][0].Name_and_Address);
  expect(names).toEqual(["CAFÉ €", "ZOË"]);
});

test("JSON that is not UTF-8 is never guessed at", async () => {
  const [{ error }] = await parseAll(iconv.encode('{"name":"Müller"}', "cp1252"));
  expect(error).toMatchObject({ code: "invalid_encoding", position: { line: 1, column: 11 } });
});

test("damaged gzip gives no message at all", async () => {
  const packed = gzipSync(`${mt103("A")}\n${mt103("B")}`);
  packed[packed.length - 6] ^= 1;
  expect(await documents(packed)).toEqual(["invalid_gzip"]);
  expect(await documents(packed.subarray(0, 60))).toEqual(["invalid_gzip"]);
});

test.each([
  ["MT", (n: number) => mt103(`R${n}`), BROKEN_MT],
  ["ISO 20022", (n: number) => pacs008(`N${n}`), pacs008("<")],
  ["JSON", (n: number) => `{"n":${n},"padding":"${"x".repeat(200)}"}`, '{"n":'],
])("a long %s file is cut as it is read, and lines are counted on", async (_, make, broken) => {
  const good = Array.from({ length: 12_000 }, (_, n) => make(n));
  const before = `${good.join("\r\n")}\r\n`;
  const bytes = Buffer.from(before + broken);
  expect(bytes.length).toBeGreaterThan(2 * MEGABYTE);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += 65_521) yield bytes.subarray(at, at + 65_521);
  }
  const read = await parseAll(chunks);
  const last = read.pop();
  expect(read.map(({ raw }) => raw.trim())).toEqual(good);
  const [alone] = await parseAll(broken);
  expect(last.error.position.line).toBe(before.split("\n").length - 1 + alone.error.position.line);
});

test("a byte that the named code page lacks is never replaced", async () => {
  const bytes = Buffer.from('{"n":"caf\x81"}', "latin1");
  const [{ error }] = await parseAll(bytes, { encoding: "windows-1252" });
  expect(error).toMatchObject({ code: "invalid_encoding", position: { column: 10 } });
});

test.each([
  [["{}", { encoding: "hex" }], "unknown encoding"],
  [["{}", { charset: "latin1" }], "charset is no setting"],
  [[{ pipe() {} }], "createReadStream(path)"],
])("a wrong call, %j, is named", async (args, complaint) => {
  await expect(parseAll(...args)).rejects.toThrow(complaint);
});

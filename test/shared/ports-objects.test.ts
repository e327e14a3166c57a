import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { ADAPTERS } from "../support/google/adapters.ts";
import { bytesOf } from "../support/google/fixtures.ts";

const FILE = { bucket: "uploads", name: "2026/march.csv" };

async function* chunks(...parts: (string | Uint8Array | Error)[]) {
  for (const part of parts) {
    if (part instanceof Error) throw part;
    yield part;
  }
}

describe.each(ADAPTERS)("the $name object store", ({ open }) => {
  const packed = gzipSync("a,b\n");

  test.each([
    ["text", () => "café", Buffer.from("café")],
    ["gzip, still packed", () => new Uint8Array(packed), packed],
    [
      "a stream",
      () => chunks("", "a", Buffer.from([0, 255]), "é"),
      Buffer.from("6100ffc3a9", "hex"),
    ],
    ["empty text", () => "", Buffer.alloc(0)],
    ["an empty stream", () => chunks(), Buffer.alloc(0)],
  ])("gives back %s, as often as it is read", async (_, content, bytes) => {
    const { objects } = await open();
    expect(await objects.write(FILE, content())).toBe(true);
    expect(await bytesOf(objects.read(FILE))).toEqual(bytes);
    expect(await bytesOf(objects.read(FILE))).toEqual(bytes);
  });

  test.each(["a b+c%20?#&.csv", "{{projectId}}", "Zürich/😀"])(
    "keeps the name %s",
    async (name) => {
      const { objects } = await open();
      const object = { ...FILE, name };
      await objects.write(object, "x");
      expect(await objects.stat(object)).toEqual({
        ...object,
        generation: expect.any(String),
        metadata: {},
      });
      expect(objects.locate(object)).toContain(`uploads/${name}`);
    },
  );

  test("has nothing to say of a missing object, and cannot read it", async () => {
    const { objects } = await open();
    expect(await objects.stat(FILE)).toBeUndefined();
    await expect(bytesOf(objects.read(FILE))).rejects.toThrow();
  });

  test("never gives newer content for a pinned generation", async () => {
    const { objects } = await open();
    await objects.write(FILE, "first");
    const pinned = { ...FILE, generation: (await objects.stat(FILE))?.generation };
    expect(`${await bytesOf(objects.read(pinned))}`).toBe("first");

    await objects.write(FILE, "second");
    expect((await objects.stat(FILE))?.generation).not.toBe(pinned.generation);
    for (const stale of [pinned, { ...FILE, generation: "unheard-of" }]) {
      expect(await objects.stat(stale)).toBeUndefined();
      await expect(bytesOf(objects.read(stale))).rejects.toThrow();
    }
  });

  test("lets one of several writers create an object", async () => {
    const { objects } = await open();
    const texts = ["a", "b", "c"];
    const wrote = await Promise.all(
      texts.map((text) => objects.write(FILE, text, { ifAbsent: true })),
    );
    expect(texts.filter((_, index) => wrote[index])).toEqual([
      `${await bytesOf(objects.read(FILE))}`,
    ]);
  });

  test.each([[[]], [["half"]]])(
    "keeps the old object when the content throws after %j",
    async (before) => {
      const { objects } = await open();
      await objects.write(FILE, "old");
      const broken = new Error("the content broke");
      await expect(objects.write(FILE, chunks(...before, broken))).rejects.toBe(broken);
      expect(`${await bytesOf(objects.read(FILE))}`).toBe("old");
    },
  );
});

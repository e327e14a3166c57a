import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { ServiceError } from "../../../shared/errors.ts";
import { bytesOf, googleForTest } from "../../support/google/fixtures.ts";

const FILE = { bucket: "uploads", name: "march.csv" };
const LARGE = randomBytes(20 * 1024 * 1024);
const UNAVAILABLE = { status: 503, reason: "backendError" };

async function* inChunks(bytes: Buffer, onChunk = (_end: number) => {}) {
  for (let at = 0; at < bytes.length; at += 65_536) {
    onChunk(at + 65_536);
    yield bytes.subarray(at, at + 65_536);
  }
}

describe("reading", () => {
  test("leaves an object stored with gzip encoding packed", async () => {
    const google = await googleForTest();
    const packed = gzipSync("a,b\n1,2\n");
    google.upload(FILE.bucket, FILE.name, packed, { contentEncoding: "gzip" });
    expect(await bytesOf(google.objects().read(FILE))).toEqual(packed);
  });

  test("gives the uploader's metadata", async () => {
    const google = await googleForTest();
    const metadata = { date_order: "dmy" };
    const { generation } = google.upload(FILE.bucket, FILE.name, "x", { metadata });
    google.failNext("objects.get", UNAVAILABLE);
    expect(await google.objects().stat(FILE)).toEqual({ ...FILE, generation, metadata });
  });

  test("does not take a lack of permission for a missing object", async () => {
    const google = await googleForTest();
    google.inject(() => ({ status: 403, reason: "forbidden" }));
    await expect(google.objects().stat(FILE)).rejects.toThrow("403 forbidden");
  });

  test.each([UNAVAILABLE, "lostReply" as const])("begins again after %j", async (fault) => {
    const google = await googleForTest();
    google.upload(FILE.bucket, FILE.name, "whole");
    google.failNext("objects.download", fault);
    expect(`${await bytesOf(google.objects().read(FILE))}`).toBe("whole");
  });

  test("throws when the download is cut off or damaged", async () => {
    const google = await googleForTest();
    const objects = google.objects({ timeoutMs: 1_000 });
    google.upload(FILE.bucket, FILE.name, LARGE.subarray(0, 500_000));
    google.failNext("objects.download", "cutOff");
    await expect(bytesOf(objects.read(FILE))).rejects.toThrow(ServiceError);

    google.stored.get(objects.locate(FILE))?.bytes.fill(0, 10, 20);
    await expect(bytesOf(objects.read(FILE))).rejects.toThrow("CONTENT_DOWNLOAD_MISMATCH");
  });

  test("may stop early: its connection closes, and other readers go on", async () => {
    const google = await googleForTest();
    const objects = google.objects();
    google.upload(FILE.bucket, FILE.name, LARGE);
    const chunks = [];
    for await (const chunk of objects.read(FILE)) {
      if (chunks.push(chunk) > 1) continue;
      for await (const _ of objects.read(FILE)) break;
      await vi.waitFor(async () => expect(await google.storageConnections()).toBe(1), 10_000);
    }
    expect(Buffer.concat(chunks).equals(LARGE)).toBe(true);
  });
});

describe("writing", () => {
  test.each([UNAVAILABLE, "lostReply" as const])("resumes after %j", async (fault) => {
    const google = await googleForTest();
    let requests = 0;
    google.inject(({ service }) =>
      service === "storage" && [0, 3].includes(requests++) ? fault : undefined,
    );
    expect(await google.objects().write(FILE, inChunks(LARGE))).toBe(true);
    expect(google.stored.get("gs://uploads/march.csv")?.bytes.equals(LARGE)).toBe(true);
  });

  test("takes no more of the content than it can send", async () => {
    const google = await googleForTest();
    let taken = 0;
    const takenAtRequest: number[] = [];
    google.inject(async ({ method }) => {
      if (method !== "objects.upload") return;
      await new Promise((resolve) => setTimeout(resolve, 100));
      takenAtRequest.push(taken);
    });
    const content = inChunks(Buffer.concat([LARGE, LARGE]), (end) => {
      taken = end;
    });
    await google.objects().write(FILE, content);
    expect(takenAtRequest[0]).toBeLessThan(LARGE.length);
  });

  test("leaves nothing when the content throws after some has been sent", async () => {
    const google = await googleForTest();
    const broken = new Error("the content broke");
    const content = inChunks(LARGE, (end) => {
      if (end === LARGE.length) throw broken;
    });
    await expect(google.objects().write(FILE, content)).rejects.toBe(broken);
    expect(google.callsTo("objects.upload")).not.toEqual([]);
    expect(google.stored.size).toBe(0);
  });

  test("with ifAbsent loses to an object that appears during the upload", async () => {
    const google = await googleForTest();
    google.inject(({ method }) => {
      if (method === "objects.upload") google.upload(FILE.bucket, FILE.name, "theirs");
    });
    expect(await google.objects().write(FILE, "ours", { ifAbsent: true })).toBe(false);
    expect(`${google.stored.get("gs://uploads/march.csv")?.bytes}`).toBe("theirs");
  });

  test.each([{ status: 403, reason: "forbidden" }, "silence" as const])(
    "throws when %j goes on",
    async (fault) => {
      const google = await googleForTest();
      google.failNext("objects.upload", fault, 1_000);
      await expect(google.objects({ timeoutMs: 200 }).write(FILE, "x")).rejects.toThrow(
        ServiceError,
      );
      expect(google.callsTo("objects.upload")).not.toEqual([]);
      expect(google.stored.size).toBe(0);
    },
  );
});

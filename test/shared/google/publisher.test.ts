import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { googleForTest, numbered } from "../../support/google/fixtures.ts";

const message = (text: string, attributes = {}) => ({ data: Buffer.from(text), attributes });

test("a topic has a short or a full name, and gets the bytes and attributes", async () => {
  const google = await googleForTest();
  const sent = { data: Buffer.from([0, 255, 10]), attributes: { schema: "{{projectId}} é" } };
  await google.publisher("parsed").publish([sent]);
  await google.publisher("projects/other/topics/parsed").publish([sent]);
  expect(google.published("parsed")).toMatchObject([sent, sent]);
});

test("callers share requests of at most 1,000 messages and 10 MB", async () => {
  const google = await googleForTest();
  const publisher = google.publisher("parsed");
  const large = numbered(3, () => message("x".repeat(4_000_000)));
  await Promise.all([
    ...numbered(2_000, (id) => publisher.publish([message(id)])),
    publisher.publish(large),
  ]);
  expect(google.calls.map(({ count }) => count).sort()).toEqual([1, 1_000, 1_000, 2]);
  expect(google.published("parsed")).toHaveLength(2_003);
});

test("a message that Pub/Sub refuses fails no other caller", async () => {
  const google = await googleForTest();
  const publisher = google.publisher("parsed");
  const messages = [message("a"), message("b", { note: "x".repeat(1_025) }), message("c")];
  const outcomes = await Promise.allSettled(messages.map((one) => publisher.publish([one])));
  expect(outcomes).toMatchObject([
    { status: "fulfilled" },
    { reason: { name: "ServiceError", message: expect.stringMatching(/400 INVALID_ARGUMENT$/) } },
    { status: "fulfilled" },
  ]);
  expect(google.published("parsed").map(({ data }) => `${data}`)).toEqual(["a", "c"]);
});

test.each([{ status: 503, reason: "unavailable" }, "lostReply" as const, "silence" as const])(
  "publishing is repeated after %j",
  async (fault) => {
    const google = await googleForTest();
    google.failNext("topics.publish", fault, 2);
    await google.publisher("parsed", { timeoutMs: 1_000 }).publish([message("a")]);
    expect(google.calls).toHaveLength(3);
    expect(google.published("parsed").at(-1)).toMatchObject(message("a"));
  },
);

test("a missing topic is named at once", async () => {
  const google = await googleForTest();
  google.inject(() => ({ status: 404, reason: "Resource not found" }));
  await expect(google.publisher("nowhere").publish([message("a")])).rejects.toThrow(
    /topics\/nowhere failed: 404 NOT_FOUND/,
  );
  expect(google.calls).toHaveLength(1);
});

test("a process that finds the services by their variables ends when its work is done", async () => {
  const google = await googleForTest();
  const adapter = (name: string) => new URL(`../../../shared/google/${name}.ts`, import.meta.url);
  const script = `
    import { pubSubPublisher } from "${adapter("publisher")}";
    import { cloudStorage } from "${adapter("storage")}";
    import { bigQueryWarehouse } from "${adapter("warehouse")}";
    const settings = { project_id: process.env.PROJECT_ID, dataset: process.env.DATASET };
    await bigQueryWarehouse(settings).readSchema({ name: "mt_flat" });
    await cloudStorage(settings).write({ bucket: "work", name: "a" }, "a");
    await cloudStorage(settings).stat({ bucket: "work", name: "a" });
    await pubSubPublisher(settings, "parsed").publish([{ data: Buffer.from("a"), attributes: {} }]);`;
  await promisify(execFile)(
    process.execPath,
    ["--import=tsx", "--input-type=module", "-e", script],
    {
      env: google.environment,
      timeout: 50_000,
    },
  );
  expect(google.calls.map(({ method }) => method)).toEqual([
    "tables.get",
    "objects.startUpload",
    "objects.upload",
    "objects.get",
    "topics.publish",
  ]);
});

import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import type { Message } from "../../../shared/events.ts";
import { TABLES } from "../../../shared/tables.ts";
import { type Built, buildFunctions } from "../../support/google/built.ts";
import { googleForTest, TODAY } from "../../support/google/fixtures.ts";
import { message } from "../../support/google/messages.ts";
import { pushBody } from "../../support/google.ts";

const PUBLISHED = "google.cloud.pubsub.topic.v1.messagePublished";
const FINALIZED = "google.cloud.storage.object.v1.finalized";

/** The ways in which a body reaches a function, each as the arguments of `post`. */
const binary = (type: string, data: object) =>
  [
    data,
    { "ce-specversion": "1.0", "ce-id": "1", "ce-source": "//test", "ce-type": type },
  ] as const;
const structured = (type: string, data: object) =>
  [
    { specversion: "1.0", id: "1", source: "//test", type, data },
    { "content-type": "application/cloudevents+json" },
  ] as const;

let built: Built;
beforeAll(async () => {
  built = await buildFunctions();
  return built.remove;
});

async function deployed(...names: Parameters<Built["serve"]>[0][]) {
  const google = await googleForTest({ pace: 1 });
  const functions = await Promise.all(names.map((name) => built.serve(name, google.environment)));
  for (const { stop } of functions) onTestFinished(stop);
  return [google, ...functions] as const;
}

describe("ingest and flatten", () => {
  test("take a push and both forms of CloudEvent as one and the same message", async () => {
    const [google, ingest, flatten] = await deployed("ingest", "flatten");
    const inEveryForm = async (served: typeof ingest, body: object) => [
      await served.post(body),
      await served.post(...binary(PUBLISHED, body)),
      await served.post(...structured(PUBLISHED, body)),
    ];
    expect(await inEveryForm(ingest, pushBody(message('{"id":"a"}')))).toEqual([204, 204, 204]);
    expect(await inEveryForm(flatten, pushBody(google.published("parsed")[0]))).toEqual([
      204, 204, 204,
    ]);
    expect([google.rows("events_raw").length, google.rows("events_flat").length]).toEqual([3, 3]);
    expect(google.uniqueRows(TABLES.events_raw)).toMatchObject([{ event: '{"id":"a"}' }]);
    expect(google.uniqueRows(TABLES.events_flat)).toMatchObject([{ id: "a" }]);
  });

  test("take a message's id and time from its CloudEvent when it has none itself", async () => {
    const [google, ingest] = await deployed("ingest");
    const [body, headers] = binary(PUBLISHED, { message: { data: btoa('{"id":"a"}') } });
    const timed = { ...headers, "ce-time": `${TODAY}T00:00:01.5Z` };
    expect([await ingest.post(body, timed), await ingest.post({}, timed)]).toEqual([204, 400]);
    expect(google.rows("events_raw")).toMatchObject([
      { message_id: "1", publish_time: `${TODAY}T00:00:01.500Z` },
    ]);
  });

  test("store a message with no data as a failed row, and refuse a request with no message", async () => {
    const [google, ingest, flatten] = await deployed("ingest", "flatten");
    const body = pushBody({ ...message(""), attributes: { origin: "branch" } });
    expect([await ingest.post(body), await flatten.post(...binary(PUBLISHED, body))]).toEqual([
      204, 204,
    ]);
    expect(google.rows("failed_rows")).toMatchObject([
      { stage: "ingest", raw: "", attributes: '{"origin":"branch"}' },
      { stage: "flatten", raw: "", attributes: '{"origin":"branch"}' },
    ]);
    expect([await ingest.post({}), await flatten.post([])]).toEqual([400, 400]);
  });

  test("turn a large message away while another is at work, but not a small one", async () => {
    const [google, ingest, flatten] = await deployed("ingest", "flatten");
    async function crowd(served: typeof ingest, [huge, large, small]: Message[]) {
      // The first call is held, so its message stays at work.
      let release = () => {};
      let first: Promise<number | undefined> | undefined;
      await new Promise<void>((held) => {
        const stop = google.inject(() => {
          stop();
          held();
          return new Promise((resolve) => {
            release = () => resolve(undefined);
          });
        });
        first = served.post(pushBody(huge));
      });
      const others = [await served.post(pushBody(large)), await served.post(pushBody(small))];
      release();
      return [...others, await first, await served.post(pushBody(large))];
    }

    const event = (bytes: number) => `{"note":"${"x".repeat(bytes)}"}`;
    const sent = [event(9_600_000), gzipSync(event(100_000)), "small and unreadable"];
    expect(await crowd(ingest, sent.map(message))).toEqual([429, 204, 204, 204]);
    const parsed = [...google.published("parsed"), message("no document")];
    expect(await crowd(flatten, parsed)).toEqual([429, 204, 204, 204]);
    expect(google.rows("events_flat")).toHaveLength(2);
  });

  test("acknowledge only what is stored and handed on, and log none of it", async () => {
    const [google, ingest] = await deployed("ingest");
    const body = pushBody(message('{"iban":"CH9300762011623852957"}'));
    const quoting = { reason: "responseTooLarge", message: "CH9300762011623852957" };
    google.failNext("tabledata.insertAll", { status: 403, ...quoting });
    expect(await ingest.post(body)).toBe(500);
    expect(google.callsTo("topics.publish")).toEqual([]);

    google.failNext("topics.publish", { status: 400, ...quoting });
    expect([await ingest.post(body), await ingest.post(body)]).toEqual([500, 204]);

    const log = await ingest.log();
    expect(log).not.toContain("CH93");
    expect(
      log
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      {
        severity: "ERROR",
        message_id: "m0",
        error: expect.stringContaining("403 responseTooLarge"),
      },
      { severity: "ERROR", error: expect.stringContaining("400 INVALID_ARGUMENT") },
      {
        severity: "INFO",
        events: 1,
        row_id: google.rows("events_raw")[0].row_id,
        ms: expect.any(Number),
      },
    ]);
  });
});

test("audit takes a notification and both forms of CloudEvent as one upload", async () => {
  const [google, audit] = await deployed("audit");
  google.upload("blacklist", "blacklist.txt", "M2\n");
  const csv = `transaction_id,merchant_id,amount,timestamp\nT1,M1,5.10,${TODAY}T01:00:00Z\nT2,M2,7,${TODAY}T01:00:00Z\n`;
  const object = google.upload("uploads", "march.csv", csv);
  const attributes = {
    eventType: "OBJECT_FINALIZE",
    bucketId: object.bucket,
    objectId: object.name,
    objectGeneration: object.generation,
  };
  const statuses = await Promise.all([
    audit.post(pushBody({ ...message(JSON.stringify(object)), attributes })),
    audit.post(...binary(FINALIZED, object)),
    audit.post(...structured(FINALIZED, object)),
  ]);
  expect(statuses).toEqual([204, 204, 204]);
  expect(google.rows("audit_records")).toMatchObject([
    { transaction_id: "T1", amount: "5.1", outcome: "good" },
    { transaction_id: "T2", outcome: "blocked" },
  ]);
  expect(google.uniqueRows(TABLES.audit_runs)).toMatchObject([{ good: 1, blocked: 1, failed: 0 }]);
});

test("a function with a wrong setting does not start", async () => {
  const google = await googleForTest();
  const environment = { ...google.environment, EXPLODE: "sideways" };
  await expect(built.serve("flatten", environment)).rejects.toThrow("the setting explode must be");
  const schemas = { ...google.environment, EVENT_SCHEMAS: '{"default":{"type":"thing"}}' };
  await expect(built.serve("ingest", schemas)).rejects.toThrow('"default" is not usable');
});

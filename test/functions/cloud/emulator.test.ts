import { expect, onTestFinished, test } from "vitest";
import { TABLES } from "../../../shared/tables.ts";
import { buildFunctions } from "../../support/google/built.ts";
import { EMULATOR_JAR, startEmulator } from "../../support/google/emulator.ts";
import { googleForTest } from "../../support/google/fixtures.ts";
import { mixedMessages } from "../../support/google/messages.ts";

const PATIENCE = { timeout: 90_000, interval: 200 };

test("Google's Pub/Sub emulator pushes through the built functions, and dead-letters", async ({
  skip,
}) => {
  skip(!EMULATOR_JAR, "needs Java and the Pub/Sub emulator; PUBSUB_EMULATOR_JAR can name its jar");
  const google = await googleForTest({ pace: 1 });
  const project = google.environment.PROJECT_ID;
  const emulator = await startEmulator(project);
  onTestFinished(emulator.stop);
  const built = await buildFunctions();
  onTestFinished(built.remove);

  const topic = (name: string) => `projects/${project}/topics/${name}`;
  await emulator.call("PUT", "topics/dead-letters");
  await emulator.call("PUT", "subscriptions/dead-letters", { topic: topic("dead-letters") });
  const environment = { ...google.environment, PUBSUB_EMULATOR_HOST: emulator.endpoint };
  for (const [name, source] of [
    ["ingest", "messages"],
    ["flatten", "parsed"],
  ] as const) {
    const served = await built.serve(name, environment);
    onTestFinished(served.stop);
    await emulator.call("PUT", `topics/${source}`);
    await emulator.call("PUT", `subscriptions/${name}`, {
      topic: topic(source),
      ackDeadlineSeconds: 600,
      pushConfig: { pushEndpoint: served.url },
      deadLetterPolicy: { deadLetterTopic: topic("dead-letters"), maxDeliveryAttempts: 5 },
    });
  }
  const publisher = google.publisher("messages", { endpoint: emulator.endpoint });
  const messages = mixedMessages(24, 3);
  await publisher.publish(messages.map(({ data, kind }) => ({ data, attributes: { kind } })));

  const sent = (...kinds: string[]) => messages.filter(({ kind }) => kinds.includes(kind)).length;
  const flattened = (table: string) => new Set(google.rows(table).map((row) => row._row_id)).size;
  await expect
    .poll(() => ["mt_flat", "iso20022_flat", "events_flat"].map(flattened), PATIENCE)
    .toEqual([sent("mt"), sent("iso20022"), sent("event")]);
  expect(google.uniqueRows(TABLES.mt_nested)).toHaveLength(sent("mt", "iso20022"));
  expect(google.uniqueRows(TABLES.failed_rows)).toHaveLength(sent("unreadable"));

  // An outage that outlasts the attempts. The emulator has no BigQuery subscriptions, so we pull.
  google.inject(() => ({ status: 403, reason: "accessDenied" }));
  google.calls.length = 0;
  const data = Buffer.from('{"id":"during the outage"}');
  await publisher.publish([{ data, attributes: { origin: "branch" } }]);
  const pull = () =>
    emulator.call("POST", "subscriptions/dead-letters:pull", {
      maxMessages: 9,
      returnImmediately: true,
    });
  await expect.poll(pull, PATIENCE).toMatchObject({
    receivedMessages: [
      {
        message: {
          data: data.toString("base64"),
          attributes: { origin: "branch", CloudPubSubDeadLetterSourceSubscription: "ingest" },
        },
      },
    ],
  });
  expect(google.callsTo("tabledata.insertAll").length).toBeGreaterThanOrEqual(5);
}, 240_000);

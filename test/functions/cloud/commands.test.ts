import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { generateMt } from "../../../cli/generate/mt.ts";
import { seeded } from "../../../cli/generate/random.ts";
import type { Message } from "../../../shared/events.ts";
import { TABLES } from "../../../shared/tables.ts";
import { wirehouse, workspace } from "../../support/cli.ts";
import { googleForTest, numbered } from "../../support/google/fixtures.ts";
import { startInstance, startPipeline } from "../../support/google/instances.ts";
import { message } from "../../support/google/messages.ts";
import type { Google } from "../../support/google.ts";

/** Runs the command against the services, with the project given only by its flag. */
function run(google: Google, args: string[], input?: string) {
  const { PROJECT_ID, ...env } = google.environment;
  return wirehouse([...args, "--project", PROJECT_ID], { env, input });
}

const texts = (messages: Message[]) => messages.map(({ data }) => Buffer.from(data).toString());

describe("publish", () => {
  const publish = (google: Google, args: string[], input?: string) =>
    run(google, ["publish", ...args, "--topic", "messages"], input);

  test("sends each message of each file by itself, and equal ones stay apart", async () => {
    const google = await googleForTest();
    const { folder, file } = workspace();
    const mts = numbered(3, (_, serial) => generateMt(seeded(serial), serial).trim());
    file("batch.fin.gz", gzipSync(mts.join("\r\n$\r\n")));
    file("events.jsonl", '{"id":"a"}\n{"id":"a"}\n{"id":"cut\n');
    const { code, stdout } = await publish(google, [folder, "--attribute", "origin=branch"]);
    expect([code, stdout]).toEqual([0, "Published 6 messages to messages.\n"]);

    const published = google.published("messages");
    expect(texts(published)).toEqual([...mts, '{"id":"a"}', '{"id":"a"}', '{"id":"cut']);
    expect(published[4].attributes).toEqual({
      origin: "branch",
      file: "events.jsonl",
      position: "2",
    });
    await startPipeline(google)(published);
    const { mt_nested, events_raw, failed_rows } = TABLES;
    const stored = [mt_nested, events_raw, failed_rows].map(google.uniqueRows);
    expect(stored.map((rows) => rows.length)).toEqual([3, 2, 1]);
  });

  test("keeps requests within Pub/Sub's limits, and names a message that is too large", async () => {
    const google = await googleForTest();
    const sized = (bytes: number) => `{"note":"${"x".repeat(bytes)}"}`;
    const fitting = [...numbered(2_100, (id) => `{"id":"${id}"}`), sized(6e6), sized(9_980_000)];
    const lines = [...fitting, sized(10_000_000), '{"id":"last"}'];
    const { code, stderr } = await publish(google, ["-"], lines.join("\n"));
    expect(code).toBe(1);
    expect(stderr).toMatch(/2103.*Pub\/Sub's limit of 10 MB/);
    const lengths = google.published("messages").map(({ data }) => data.length);
    expect(lengths.sort()).toEqual(
      [...fitting, '{"id":"last"}'].map(({ length }) => length).sort(),
    );
    expect(google.callsTo("topics.publish").length).toBeLessThan(8);
  });

  test("with --rate, sends a tenth of a second's messages at a time, and waits between", async () => {
    const google = await googleForTest();
    const lines = numbered(60, (id) => `{"id":"${id}"}`).join("\n");
    expect(await publish(google, ["-", "--rate", "50"], lines)).toMatchObject({ code: 0 });
    expect(google.callsTo("topics.publish").map(({ count }) => count)).toEqual(Array(12).fill(5));
    // A lower bound, which no slow machine can break. The first request includes connecting.
    const times = google.published("messages").map(({ publishTime }) => Date.parse(publishTime));
    expect(times[59] - times[5]).toBeGreaterThan(850);
  });

  test("says how far it came when the topic refuses", async () => {
    const google = await googleForTest();
    let requests = 0;
    google.inject(() => (++requests > 1 ? { status: 403, reason: "denied" } : undefined));
    const lines = numbered(1_500, (id) => `{"id":"${id}"}`).join("\n");
    const { code, stderr } = await publish(google, ["-"], lines);
    expect([code, google.published("messages").length]).toEqual([1, 1_000]);
    expect(stderr).toMatch(/403 PERMISSION_DENIED.*\nMessage 1001 .* the 1000 before it were/);
  });
});

describe("replay", () => {
  const STRICT = { environment: { EVENT_SCHEMAS: '{"default":{"required":["id"]}}' } };

  /** What the dead-letter subscription stores when Pub/Sub gives a delivery up. */
  function giveUp(google: Google, stage: string, { id, data, attributes, publishTime }: Message) {
    const added = {
      CloudPubSubDeadLetterSourceSubscription: `wirehouse-${stage}`,
      CloudPubSubDeadLetterSourceTopicPublishTime: publishTime.replace("Z", "+00:00"),
      CloudPubSubDeadLetterSourceDeliveryCount: "100",
    };
    google.rows("dead_letters").push({
      message_id: `dead-${id}`,
      publish_time: new Date().toISOString(),
      data: Buffer.from(data).toString("base64"),
      attributes: JSON.stringify({ ...attributes, ...added }),
    });
  }

  /** Two failed rows, a dead letter of ingest and one of flatten, published in that order. */
  async function troubled() {
    const google = await googleForTest();
    const sent = ['{"n":1}', '{"n":', '{"n":3}\n{"n":4}', '{"n":5}'].map((data, serial) => ({
      ...message(data, serial * 1_000),
      attributes: { origin: "branch" },
    }));
    await startPipeline(google, STRICT)(sent.slice(0, 2));
    giveUp(google, "ingest", sent[2]);
    await startInstance.ingest(google)(sent[3]);
    giveUp(google, "flatten", google.published("parsed")[0]);
    return { google, sent };
  }

  const replay = (google: Google, ...args: string[]) => run(google, ["replay", ...args]);

  test("stores what an untroubled run would have, and then leaves it alone", async () => {
    const { google, sent } = await troubled();
    expect(await replay(google)).toEqual({ code: 0, stdout: "Sent 4 messages.\n", stderr: "" });
    expect(texts(google.published("wirehouse-messages"))).toEqual(texts(sent.slice(0, 3)));
    await startPipeline(google)(google.published("wirehouse-messages"));
    await Promise.all(google.published("wirehouse-parsed").map(startInstance.flatten(google)));

    // Row ids, publish times and attributes included. Only Pub/Sub's own id is new.
    const calm = await googleForTest();
    await startPipeline(calm)(sent);
    const stored = (where: Google) =>
      [TABLES.events_raw, TABLES.events_flat]
        .flatMap(where.uniqueRows)
        .map((row) => ({ ...row, message_id: undefined }));
    expect(stored(google)).toEqual(stored(calm));
    expect(stored(google)).toHaveLength(8);
    expect(google.uniqueRows(TABLES.failed_rows)).toHaveLength(2);

    const { stdout } = await replay(google);
    expect(stdout).toBe("Sent 1 message.\nPassed over 3 that went through since.\n");
    expect(texts(google.published("wirehouse-messages").slice(3))).toEqual(['{"n":']);
    expect(google.published("wirehouse-parsed")).toHaveLength(1);
  });

  test("in a dry run lists what its filters choose, and sends nothing", async () => {
    const { google, sent } = await troubled();
    const all = ["schema_violation", "invalid_json", "ingest dead letter", "flatten dead letter"];
    const listed = async (...filters: string[]) => {
      const { stdout } = await replay(google, "--dry-run", ...filters);
      return all.filter((line) => stdout.replace(/ +/g, " ").includes(line));
    };
    const cutOff = google.rows("failed_rows").find(({ raw }) => raw === '{"n":');
    expect(
      await Promise.all([
        listed(),
        listed("--only", "failed"),
        listed("--only", "dead-letters"),
        listed("--code", "schema_violation"),
        listed("--row-id", `${cutOff?.row_id}`),
        listed("--since", sent[1].publishTime, "--until", sent[3].publishTime),
      ]),
    ).toEqual([all, all.slice(0, 2), all.slice(2), [all[0]], [all[1]], all.slice(1, 3)]);
    expect(google.callsTo("topics.publish").map(({ target }) => target)).toEqual(["parsed"]);
  });

  test("sends a failed row once, with its id and bytes, after its replay was given up", async () => {
    const google = await googleForTest();
    const payload = message(Buffer.from('{"id":1}\n{"town":"Z\xfcrich"}', "latin1"));
    await startPipeline(google)([payload]);
    await replay(google);
    giveUp(google, "ingest", google.published("wirehouse-messages")[0]);
    expect((await replay(google)).stdout).toContain("Sent 1 message.");

    const mended = { environment: { ENCODING: "windows-1252" } };
    await startPipeline(google, mended)(google.published("wirehouse-messages").slice(1));
    const [{ row_id }] = google.rows("failed_rows");
    expect(google.uniqueRows(TABLES.events_flat)).toMatchObject([
      { id: "1" },
      { town: "Zürich", _row_id: row_id, _publish_time: payload.publishTime },
    ]);
  });
});

import { once } from "node:events";
import { closeSync, openSync, writeSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { launch, workspace } from "../support/cli.ts";
import { BROKEN_MT, mt103 } from "../support/messages.ts";

const PUBLISH = "/v1/projects/p/topics/messages:publish";
const HEADER = "transaction_id,merchant_id,amount,timestamp\n";
const record = (id: string, merchant: string) => `${id},${merchant},5.00,2026-05-11T08:00:00Z\n`;

async function serve(space = workspace()) {
  const child = launch(["serve", "--port", "0"], { cwd: space.folder });
  const exited = once(child, "close");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      output += text;
    });
  }
  const says = (pattern: RegExp) => vi.waitUntil(() => pattern.exec(output), { timeout: 60_000 });
  const [address] = await says(/http:\/\/127\.0\.0\.1:\d+/);
  const post = async (path: string, body: string | Buffer) => {
    const response = await fetch(address + path, { method: "POST", body });
    return { status: response.status, body: await response.json() };
  };
  return { ...space, child, exited, address, says, post, output: () => output };
}

describe("publishing", () => {
  test("a raw message is stored by the time of its reply, and so is a bad one", async () => {
    const { post, query, child, output } = await serve();
    expect(await post("/messages?desk=fx", `${mt103()}\n${BROKEN_MT}`)).toMatchObject({
      status: 200,
      body: {
        messages: 1,
        events: 0,
        failures: [{ error_reason: expect.stringMatching(/^line 1[12]/) }],
      },
    });
    child.kill("SIGKILL");
    const sql = `SELECT attributes, amount, (SELECT raw FROM failed_rows) AS bad
      FROM mt_nested JOIN payments USING (row_id) JOIN mt_flat ON row_id = _row_id`;
    expect(await query(sql)).toEqual([
      { attributes: { desk: "fx" }, amount: "1250.5", bad: BROKEN_MT },
    ]);
    expect(output()).not.toMatch(/KELLER|CUT-OFF/);
  });

  test("Pub/Sub's REST call is answered with an id for each message", async () => {
    const { post, query } = await serve();
    const messages = [
      { data: btoa('{"a":1}'), attributes: { k: "v" } },
      { attributes: { no: "data" } },
    ];
    const { body } = await post(PUBLISH, JSON.stringify({ messages }));
    const sql = `SELECT message_id, attributes FROM events_raw UNION ALL
      SELECT message_id, attributes FROM failed_rows ORDER BY attributes`;
    expect(await query(sql)).toEqual(
      messages.map(({ attributes }, at) => ({ message_id: body.messageIds[at], attributes })),
    );
  });

  test("a wrong request is refused with its cause, and stores nothing", async () => {
    const { post, query } = await serve();
    const refusal = async (path: string, content: string | Buffer) => {
      const { status, body } = await post(path, content);
      return `${status} ${body.error.message}`;
    };
    expect(await refusal(PUBLISH, "{")).toMatch(/^400 the body must be JSON/);
    expect(await refusal(PUBLISH, '{"messages":[{"data":"e30="},{"data":"{}"}]}')).toMatch(
      /^400 messages\[1\].*base64/,
    );
    expect(await refusal(PUBLISH, '{"messages":[{"attributes":{"a":1}}]}')).toMatch(
      /^400 .*attributes/,
    );
    expect(await refusal("/messages", Buffer.alloc(11 << 20))).toMatch(/^413 .*10 MB/);
    expect(await refusal("/elsewhere", "{}")).toMatch(/^404 /);
    expect(await query("SELECT 1 FROM events_raw UNION ALL SELECT 1 FROM failed_rows")).toEqual([]);
  });

  test("a web page of another origin cannot", async () => {
    const { address, query } = await serve();
    const statusWith = async (headers: Record<string, string>) => {
      const [response] = await once(
        request(`${address}/messages`, { method: "POST", headers }).end("{}"),
        "response",
      );
      return response.resume().statusCode;
    };
    for (const headers of [
      { origin: "https://shop.example" },
      { origin: "null" },
      { origin: "http://127.0.0.1:1" },
      { host: "shop.example", origin: "http://shop.example" },
    ]) {
      expect(await statusWith(headers)).toBe(403);
    }
    expect(await query("FROM events_raw")).toEqual([]);
    expect(await statusWith({ origin: address })).toBe(200);
  });

  test("under load, other commands get their turn, and Ctrl-C loses nothing", async () => {
    const { post, run, file, query, child, exited } = await serve();
    const answered: number[] = [];
    let next = 0;
    const publisher = async () => {
      for (;;) {
        const n = next++;
        const reply = await post("/messages", `{"n":${n}}`).catch(() => undefined);
        if (!reply) return;
        expect(reply.status).toBe(200);
        answered.push(n);
      }
    };
    const publishing = Promise.all(Array.from({ length: 10 }, publisher));
    expect((await run("ingest", file("a.fin", mt103()))).code).toBe(0);
    expect(
      (
        await run(
          "audit",
          file("a.csv", HEADER + record("T1", "M1")),
          "--blacklist",
          file("list", "M1"),
        )
      ).code,
    ).toBe(0);
    expect(await query("SELECT 1 FROM payments, blocked_bq")).toHaveLength(1);

    child.kill("SIGINT");
    expect(await exited).toEqual([0, null]);
    await publishing;
    expect(answered.length).toBeGreaterThan(0);
    const stored = await query("SELECT n::INT AS n FROM events_flat");
    expect(stored.map(({ n }) => n)).toEqual(expect.arrayContaining(answered));
  });

  test("equal messages of one call are each kept, and the call again adds nothing", async () => {
    const { post, query } = await serve();
    const body = JSON.stringify({ messages: Array(2).fill({ data: btoa("{}") }) });
    await Promise.all([post(PUBLISH, body), post(PUBLISH, body)]);
    expect(await query("FROM events_raw")).toHaveLength(2);
  });

  test("Ctrl-C does not wait for a client that never finishes", async () => {
    const { address, post, child, exited } = await serve();
    request(`${address}/messages`, { method: "POST" }).on("error", String).write("{");
    await post("/messages", "{}");
    child.kill("SIGINT");
    expect(await exited).toEqual([0, null]);
  });

  test("a port that is taken is named", async () => {
    const { address, run } = await serve();
    const { port } = new URL(address);
    expect(await run("serve", "--port", port)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`port ${port}`),
    });
  });
});

describe("uploads", () => {
  test("one that came while the server was down waits for the list, and is audited once", async () => {
    const space = workspace();
    space.file(".wirehouse/uploads/may/a.csv", HEADER + record("T1", "M1") + record("T2", "M2"));
    space.file(".wirehouse/uploads/b.csv.part", HEADER + record("T3", "M2"));
    const first = await serve(space);
    await first.says(/a\.csv will be tried again: nothing is audited without the blacklist/);
    space.file(".wirehouse/blacklist.txt", "M1");
    await first.says(/a\.csv: 2 records: 1 good, 1 blocked, 0 failed/);
    first.child.kill("SIGTERM");
    await first.exited;

    space.file(".wirehouse/blacklist.txt", "M1\nM2");
    space.file(".wirehouse/uploads/z.csv", HEADER + record("T4", "M2"));
    await (await serve(space)).says(/z\.csv: 1 record: 0 good, 1 blocked/);
    expect(await space.query("SELECT total FROM audit_runs ORDER BY 1")).toEqual([
      { total: 1 },
      { total: 2 },
    ]);
  });

  test("one that is dropped again meets the present list, and a refusal names its flag", async () => {
    const { file, says, query, output } = await serve();
    file(".wirehouse/blacklist.txt", "M1");
    file(".wirehouse/uploads/a.csv", HEADER + record("T1", "M2"));
    file(".wirehouse/uploads/b.csv", `${HEADER}T2,M2,5,01/06/2026`);
    await says(/a\.csv: 1 record: 1 good/);
    await says(/b\.csv was refused: ambiguous_date_order \(--date-order\)/);
    expect(output()).not.toContain("01/06");

    file(".wirehouse/blacklist.txt", "M1\nM2");
    file(".wirehouse/uploads/a.csv", HEADER + record("T1", "M2"));
    await says(/a\.csv: 1 record: 0 good, 1 blocked, 0 failed\nBlacklist: 2 merchants/);
    expect(await query("FROM good_bq")).toEqual([]);
  });

  test.runIf(process.platform === "linux")(
    "one whose writer pauses is not audited by halves",
    async () => {
      const { file, folder, says, query } = await serve();
      file(".wirehouse/blacklist.txt", "M1");
      const upload = openSync(join(folder, ".wirehouse/uploads/slow.csv"), "w");
      writeSync(upload, HEADER + record("T1", "M1"));
      await sleep(3500);
      writeSync(upload, record("T2", "M2"));
      closeSync(upload);
      await says(/slow\.csv: 2 records: 1 good/);
      expect(await query("SELECT total FROM audit_runs")).toEqual([{ total: 2 }]);
    },
  );
});

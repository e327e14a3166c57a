import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { jsonLines, wirehouse, workspace } from "../../support/cli.ts";
import { mt103, pacs008 } from "../../support/messages.ts";

const THEIRS = '{"their":{"amount":12345678901234567.891,"tags":["a","b"]}}';
const success = (_, response) => response.end(JSON.stringify({ data: THEIRS }));
const status =
  (code: number, body = "") =>
  (_, response) =>
    response.writeHead(code).end(body);

async function swiftflow(answer = success) {
  const calls = [];
  const server = createServer(async (request, response) => {
    const { url, headers, socket } = request;
    const { data } = JSON.parse(await text(request));
    calls.push({ url, data, authorization: headers.authorization, port: socket.remotePort });
    answer(data, response, calls.length);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const endpoint = `http://127.0.0.1:${server.address().port}/api/`;
  const flags = (execution = "nested") => [
    `--swiftflow-execution=${execution}`,
    `--swiftflow-endpoint=${endpoint}`,
  ];
  return { calls, endpoint, flags };
}

describe("nested", () => {
  test("stores and flattens Swiftflow's document, beside our columns and payments", async () => {
    const { calls, flags } = await swiftflow();
    const { run, file, query } = workspace();
    const files = [file("a.fin", mt103()), file("b.xml", pacs008()), file("c.json", '{"a":1}')];
    expect((await run("ingest", ...files, ...flags(), "--swiftflow-token=secret")).code).toBe(0);

    expect(calls.map(({ data }) => data).sort()).toEqual([pacs008(), mt103()]);
    expect(calls[0]).toMatchObject({ url: "/api/nested", authorization: "Bearer secret" });
    const msg = { their: { amount: "12345678901234567.891", tags: ["a", "b"] } };
    expect(
      await query("SELECT parser, message_type, reference, msg FROM mt_nested ORDER BY 2"),
    ).toEqual([
      { parser: "swiftflow", message_type: "103", reference: "REF-1", msg },
      { parser: "swiftflow", message_type: "pacs.008.001.08", reference: "MSG-1", msg },
    ]);
    expect(await query("SELECT their_amount, their_tags FROM mt_flat ORDER BY 2")).toEqual(
      ["a", "b"].map((their_tags) => ({ their_amount: "12345678901234567.891", their_tags })),
    );
    expect(await query("SELECT amount FROM payments ORDER BY 1")).toEqual([
      { amount: "99.1" },
      { amount: "1250.5" },
    ]);
  });

  test("takes a document that is an object, and keeps its connections alive", async () => {
    const { calls, endpoint } = await swiftflow((_, response) => response.end('{"data":{"a":1}}'));
    const env = { SWIFTFLOW_EXECUTION: "nested", SWIFTFLOW_ENDPOINT: endpoint };
    const { stdout } = await wirehouse(["parse", "-"], { env, input: mt103().repeat(80) });
    expect(jsonLines(stdout)).toEqual(Array(80).fill({ a: 1 }));
    expect(new Set(calls.map(({ port }) => port)).size).toBeLessThanOrEqual(16);
  });

  test("makes a failed row of a message that is refused, and of no other", async () => {
    const { flags } = await swiftflow((data, response) =>
      (data.includes("BAD") ? status(422, "no such tag") : success)(data, response),
    );
    const { run, file, query } = workspace();
    const { code } = await run("ingest", file("a.fin", `${mt103()}\n${mt103("BAD")}`), ...flags());
    expect(code).toBe(1);
    expect(await query("SELECT reference FROM mt_nested")).toEqual([{ reference: "REF-1" }]);
    expect(await query("SELECT raw, error_code, error_reason FROM failed_rows")).toEqual([
      {
        raw: mt103("BAD"),
        error_code: "swiftflow_refused",
        error_reason: "line 11: Swiftflow refused the message (HTTP 422): no such tag",
      },
    ]);
  });

  test("tries again after passing trouble", async () => {
    const answers = [status(429), status(503), success];
    const { flags } = await swiftflow((data, response, call) => answers[call - 1](data, response));
    const { code, stdout } = await wirehouse(["parse", "-", ...flags()], { input: mt103() });
    expect([code, stdout]).toEqual([0, `${THEIRS}\n`]);
  });

  test.each([
    ["a wrong credential", status(401), /HTTP 401: check its endpoint and token/],
    ["a wrong endpoint", status(404), /HTTP 404/],
    ["a proxy's error page", status(400, "<html>Bad Request</html>"), /HTTP 400/],
    ["a redirect", (_, response) => response.writeHead(307, { location: "/x" }).end(), /HTTP 307/],
    ["a lasting outage", status(500), /HTTP 500/],
    ["a reply without a document", status(200, '{"data":"sorry"}'), /holds no document/],
    ["silence", () => {}, /no answer in 0.5 s/],
    ["a vast reply", (_, response) => response.end(Buffer.alloc(65 << 20)), /limit of 64 MB/],
  ])("never blames the message for %s", async (cause, answer, complaint) => {
    const { flags } = await swiftflow(answer);
    const { run, file, query } = workspace();
    const { code, stderr } = await run(
      "ingest",
      file("a.fin", mt103()),
      ...flags(),
      `--swiftflow-timeout=${cause === "silence" ? 0.5 : 60}`,
    );
    expect([code, stderr]).toEqual([1, expect.stringMatching(complaint)]);
    expect(await query("SELECT raw FROM failed_rows UNION ALL SELECT raw FROM mt_nested")).toEqual(
      [],
    );
  });
});

test.each([
  [success, "Swiftflow connection test passed"],
  [status(403), "Swiftflow connection test failed: Swiftflow answered HTTP 403"],
])("test reports the connection, and stores our own reading", async (answer, report) => {
  const { calls, flags } = await swiftflow(answer);
  const { run, file, query } = workspace();
  const { stderr } = await run("ingest", file("a.fin", mt103()), ...flags("test"));
  expect(stderr).toContain(report);
  expect(calls).toMatchObject([{ url: "/api/example", data: "testing" }]);
  expect(await query("SELECT parser, msg ->> 'message_type' AS type FROM mt_nested")).toEqual([
    { parser: "builtin", type: "103" },
  ]);
});

test("disabled calls nobody, even with an endpoint", async () => {
  const { calls, flags } = await swiftflow();
  const { stdout } = await wirehouse(["parse", "-", ...flags("disabled")], { input: mt103() });
  expect([JSON.parse(stdout).message_type, calls]).toEqual(["103", []]);
});

test("nested without an endpoint is a wrong setting", async () => {
  const { code, stderr } = await wirehouse(["parse", "-", "--swiftflow-execution=nested"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("swiftflow_endpoint is required")]);
});

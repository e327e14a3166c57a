import { once } from "node:events";
import { readdirSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { jsonLines, launch, wirehouse, workspace } from "../support/cli.ts";
import { BROKEN_MT, mt103 } from "../support/messages.ts";

const COMMANDS = "parse flatten ingest audit query serve publish replay generate".split(" ");

test.each(COMMANDS)("%s has help with examples", async (command) => {
  const { code, stdout } = await wirehouse([command, "--help"]);
  expect([code, stdout]).toEqual([0, expect.stringContaining(`Examples:\n  wirehouse ${command}`)]);
});

test.each([
  [[], "Usage: wirehouse"],
  [["prase"], "Did you mean parse?"],
  [["parse"], "missing required argument"],
  [
    ["flatten", "-", "--explode", "sideways"],
    'explode must be one of product, stack, not "sideways"',
  ],
  [["ingest", "-", "--schema", "none.json"], "none.json cannot be read: no such file"],
  [["ingest", "-", "--state-key", "a'b"], "state_key must be a path"],
  [["ingest", "-", "--encoding", "klingon"], "unknown encoding"],
  [["query", "SELECT 1", "--out", "a.xlsx"], "give --format"],
  [["publish", "-", "--topic", "messages"], "give --project"],
  [["replay", "--since", "yesterday"], "Write it like 2026-03-01"],
  [["audit", "-", "--blacklist", "a", "--blacklist", "b"], "only once"],
  [["ingest", "-", "--data", "wh?t"], "a path without ?"],
  [["replay"], "there is no warehouse"],
  [["generate", "cheques"], "choose from mt, iso20022, events, transactions"],
  [["generate", "mt", "--count", "-1"], "whole number"],
])("%j is wrong usage, and leaves nothing behind", async (args, complaint) => {
  const { run, folder } = workspace();
  const { code, stdout, stderr } = await run(...args);
  expect({ code, stdout, stderr }).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(complaint),
  });
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(readdirSync(folder)).toEqual([]);
});

test("a flag overrules its variable", async () => {
  const options = { input: '{"a":[1,2],"b":[3,4,5]}', env: { EXPLODE: "stack" } };
  const count = async (...flags: string[]) =>
    jsonLines((await wirehouse(["flatten", "-", ...flags], options)).stdout).length;
  expect([await count(), await count("--explode", "product")]).toEqual([5, 6]);
});

test("parse prints the good, names the bad and the missing, and stores nothing", async () => {
  const { run, file, folder } = workspace();
  file("a.fin", `${mt103("A")}\n${BROKEN_MT}\n${mt103("B")}`);
  file("b.json", '{"id": 9007199254740993}');
  const { code, stdout, stderr } = await run("parse", "a.fin", "none.fin", "b.json");
  const lines = stdout.trimEnd().split("\n");
  expect(lines).toEqual([
    expect.stringContaining('"A"'),
    expect.stringContaining('"B"'),
    '{"id":9007199254740993}',
  ]);
  expect(stderr).toMatch(
    /^wirehouse: a\.fin: line 1[12].*\nwirehouse: none\.fin: no such file or directory\n$/,
  );
  expect([code, readdirSync(folder)]).toEqual([1, ["a.fin", "b.json"]]);
});

test("a file of many bad messages does not flood the terminal, nor steer it", async () => {
  const { run, file } = workspace();
  const { stderr } = await run("parse", file("\x1b[2J.json", '{"a"}\n'.repeat(25)));
  expect(stderr.trimEnd().split("\n")).toHaveLength(11);
  expect(stderr).toContain("and 15 more rejected messages");
  expect(stderr).not.toContain("\x1b");
});

test.each([
  [["generate", "mt", "--count", "1000000"]],
  [["query", "FROM range(1000000)", "--format", "csv"]],
])("%j ends quietly when its reader goes", async (args) => {
  const { run, folder, file } = workspace();
  await run("ingest", file("a.json", "{}"));
  const child = launch(args, { cwd: folder });
  child.stdout.once("data", () => child.stdout.destroy());
  const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, "close")]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
});

test.each(["mt", "iso20022", "events"])("generate %s is repeatable and readable", async (kind) => {
  const generate = async (seed: string) =>
    (await wirehouse(["generate", kind, "--count", "200", "--seed", seed])).stdout;
  const input = await generate("7");
  expect(await generate("7")).toBe(input);
  expect(await generate("8")).not.toBe(input);
  const { code, stdout } = await wirehouse(["parse", "-"], { input });
  expect([code, new Set(stdout.trimEnd().split("\n")).size]).toEqual([0, 200]);
  expect(stdout).not.toContain('"warnings"');
});

test.each(["parse", "ingest"])(
  "%s says once that it had to assume a code page",
  async (command) => {
    const { run, file } = workspace();
    file("a.fin", Buffer.from(mt103("A", "MÜLLER").repeat(2), "latin1"));
    expect(await run(command, "a.fin")).toMatchObject({
      code: 0,
      stderr:
        "wirehouse: a.fin is not Unicode and was read as windows-1252; --encoding names another\n",
    });
    expect((await run(command, "a.fin", "--encoding", "windows-1252")).stderr).toBe("");
  },
);

test("Ctrl-C leaves no copy of standard input behind", async () => {
  const { folder } = workspace();
  const child = launch(["parse", "-"], { env: { TMPDIR: folder } });
  child.stdin.write(mt103());
  await vi.waitUntil(() => readdirSync(folder, { recursive: true }).length > 1, 60_000);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(readdirSync(folder)).toEqual([]);
});

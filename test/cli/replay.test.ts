import { expect, test } from "vitest";
import { workspace } from "../support/cli.ts";

/** Three failed rows: line 2 breaks the schema, line 3 is in a code page, line 4 is cut off. */
async function failedIngest() {
  const space = workspace();
  space.file("strict.json", '{"required":["id"]}');
  space.file("lax.json", "{}");
  space.file("events.jsonl", Buffer.from('{"id":1}\n{"n":2}\n{"id":"é"}\n{"id":', "latin1"));
  await space.run("ingest", "events.jsonl", "--schema", "strict.json");
  const failed = await space.query("FROM failed_rows ORDER BY error_line");
  expect(failed.map(({ error_code }) => error_code)).toEqual([
    "schema_violation",
    "invalid_encoding",
    "invalid_json",
  ]);
  return { ...space, failed };
}

test("a mended setting lets messages through, once, with their ids and times", async () => {
  const { run, query, failed } = await failedIngest();
  const replay = () => run("replay", "--schema", "lax.json", "--encoding", "latin1");
  expect(await replay()).toMatchObject({
    code: 1,
    stdout: "Sent 3 messages: 2 stored, 1 failed again.\n",
  });
  const identity = ({ row_id, publish_time }) => ({ row_id, publish_time });
  const stored = await query(`SELECT row_id, publish_time, event, attributes FROM events_raw
    JOIN events_flat ON row_id = _row_id AND publish_time = _publish_time ORDER BY 1 OFFSET 1`);
  expect(stored).toEqual([
    { ...identity(failed[0]), event: { n: 2 }, attributes: {} },
    { ...identity(failed[1]), event: { id: "é" }, attributes: {} },
  ]);
  expect((await replay()).stdout).toBe(
    "Sent 1 message: 0 stored, 1 failed again.\nPassed over 2 that went through since.\n",
  );
  // Failing again in the same way keeps the line in the file.
  expect(await query("FROM failed_rows ORDER BY error_line")).toEqual(failed);
});

test("a new reason replaces the old one", async () => {
  const { run, file, query } = await failedIngest();
  await run(
    "replay",
    "--code",
    "schema_violation",
    "--schema",
    file("other.json", '{"required":["x"]}'),
  );
  expect(
    await query("SELECT error_reason FROM failed_rows WHERE error_code = 'schema_violation'"),
  ).toEqual([{ error_reason: expect.stringContaining("/x is missing") }]);
});

test("a forgotten --schema lets no invalid event in", async () => {
  const { run } = await failedIngest();
  const { stdout, stderr } = await run("replay");
  expect(stderr).toContain("/id is missing");
  expect(stdout).toContain("0 stored, 3 failed again");
});

test("a dry run lists what its filters choose, and changes nothing", async () => {
  const { run, query, failed } = await failedIngest();
  const listed = async (...filters: string[]) => {
    const { code, stdout } = await run("replay", "--dry-run", "--schema", "lax.json", ...filters);
    expect(code).toBe(0);
    return failed.flatMap(({ row_id, error_line }) => (stdout.includes(row_id) ? error_line : []));
  };
  const [{ publish_time }, { row_id }] = failed;
  expect(await listed()).toEqual([2, 3, 4]);
  expect(await listed("--code", "invalid_json", "--code", "schema_violation")).toEqual([2, 4]);
  expect(await listed("--row-id", row_id)).toEqual([3]);
  expect(await listed("--since", publish_time)).toEqual([2, 3, 4]);
  expect(await listed("--until", publish_time)).toEqual([]);
  expect(await listed("--only", "dead-letters")).toEqual([]);
  expect(await query("FROM events_raw")).toHaveLength(1);
});

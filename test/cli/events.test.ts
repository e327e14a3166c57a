import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { example, workspace } from "../support/cli.ts";

test("state_view goes by an event's own time, however it is written", async () => {
  const { run, file, query } = workspace();
  const times = [
    "2026-06-01T10:00Z",
    "2026-06-01 12:00+02:00",
    "2026-06-01T10:00:00.0000000Z",
    "2026-06-01T10:00",
    1780308000,
    "1780308000000",
  ];
  const events = times.flatMap((timestamp, id) => [
    { Händler: id, timestamp },
    { Händler: id, timestamp: "2026-06-01T07:00:00Z" },
    { Händler: id, timestamp: "infinity" },
  ]);
  await run("ingest", file("e.json", JSON.stringify(events)), "--state-key", "Händler");
  expect(await query("SELECT event_time FROM state_view")).toEqual(
    times.map(() => ({ event_time: "2026-06-01T10:00:00Z" })),
  );
});

describe("schemas", () => {
  const needing = (name: string) => JSON.stringify({ required: [name] });

  test("the attribute chooses one, and an unknown name is no pass", async () => {
    const { run, file } = workspace();
    const flags = [
      "--schema",
      file("a.json", needing("a")),
      "--schema",
      `order=${file("b.json", needing("b"))}`,
    ];
    const ingest = async (...more: string[]) =>
      (await run("ingest", file("e.json", '{"a":1}'), ...flags, ...more)).stderr;
    expect(await ingest()).toBe("");
    expect(await ingest("--attribute", "schema=order")).toContain('schema "order": /b is missing');
    expect(await ingest("--attribute", "schema=other")).toContain("[unknown_schema]");
  });

  test("a named one that nothing chooses is pointed out", async () => {
    const { run, file } = workspace();
    const { stderr } = await run(
      "ingest",
      file("e.json", "{}"),
      "--schema",
      `order=${file("s.json", needing("b"))}`,
    );
    expect(stderr).toContain("checks nothing here without --attribute");
  });

  test("multipleOf is exact, under any spelling of the draft", async () => {
    const { run, file } = workspace();
    const schema = {
      $schema: "https://json-schema.org/draft-07/schema",
      properties: { fee: { multipleOf: 0.01 } },
    };
    const events = [19.99, 0.07, 12345678.91, -300, 0, 0.001].map((fee) => JSON.stringify({ fee }));
    const { stderr } = await run(
      "ingest",
      file("e.jsonl", events.join("\n")),
      "--schema",
      file("s.json", JSON.stringify(schema)),
    );
    expect(stderr).toMatch(
      /^wirehouse: \S+ line 6: .*\/fee must be a multiple of 0.01 \[schema_violation]\n$/,
    );
  });

  test("one that is not usable is a wrong setting", async () => {
    const { run, file } = workspace();
    const { code, stderr } = await run(
      "ingest",
      "-",
      "--schema",
      file("s.json", '{"type":"thing"}'),
    );
    expect([code, stderr]).toEqual([2, expect.stringContaining("is not usable")]);
  });
});

test("the appointments example gives the answers that its README shows", async () => {
  const { run, query } = workspace();
  const path = (name: string) => example(`appointments/${name}`);
  const paths = ["--state-key", "Data.AppointmentId", "--state-time", "Data.TimestampUtc"];
  const { stderr } = await run(
    "ingest",
    path("events.jsonl"),
    "--schema",
    path("schema.json"),
    ...paths,
  );
  expect(stderr).toContain(
    'line 10: the event does not fit the schema "default": /Data/TimestampUtc',
  );
  // A later run without the flags leaves the view as it is.
  await run("ingest", example("messages"));
  const answer = async (name: string) =>
    (await query(readFileSync(path(`${name}.duckdb.sql`), "utf8"))).map(Object.values);
  expect((await answer("latest-state")).map(([id, state]) => `${id} ${state}`)).toEqual([
    "apt-101 AppointmentComplete",
    "apt-102 AppointmentComplete",
    "apt-103 AppointmentComplete",
    "apt-104 AppointmentCancelled",
    "apt-105 AppointmentBooked",
  ]);
  expect(await answer("mean-duration")).toEqual([[45]]);
  expect(await answer("mean-duration-by-discipline")).toEqual([
    ["Osteopathy", 45],
    ["Physio", 45],
    ["Podiatry", 60],
  ]);
});

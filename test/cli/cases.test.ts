import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { example, workspace } from "../support/cli.ts";
import { corpusFiles, REFERENCE_DATA, referencePath } from "../support/corpus.ts";

async function ingested(name: string, ...flags: string[]) {
  const space = workspace();
  await space.run("ingest", referencePath("cases", name), ...flags);
  return async (sql: string) => (await space.query(sql)).map(Object.values);
}

describe.skipIf(!REFERENCE_DATA)("the reference data, through the command", () => {
  test("mt910.fin", async () => {
    const values = await ingested("mt910.fin");
    const country = (tag: string) =>
      `JSON_EXTRACT(msg, '$.block4.Other.${tag}[0].country_code[0]')`;
    expect(
      await values(
        `SELECT ${country("50K")} AS a, ${country("56D")} AS b, msg -> '$.block4.Other.32A[0]' AS c FROM mt_nested`,
      ),
    ).toEqual([["CH", "PH", { Date: "2018-09-19", Currency: "CHF", Amount: "1000000000.00" }]]);
    expect(await values("SELECT block4_Other_32A_Amount FROM mt_flat")).toEqual([["1000000000"]]);
  });

  test("mt541.fin", async () => {
    const values = await ingested("mt541.fin");
    const parts = ["Bank", "Country", "Location"].map(
      (part) => `json_path(msg, '$..PSET..Identifier_Code_${part}_Code') AS "${part}"`,
    );
    expect(await values(`SELECT ${parts} FROM mt_nested`)).toEqual([[["INSE"], ["CH"], ["ZZ"]]]);
    expect(
      await values(`SELECT block4_SETDET_SETPRTY_97A_SAFE_Account_Number,
        block4_SETDET_SETPRTY_95P_SELL_Identifier_Code IS NOT NULL AS sells FROM mt_flat ORDER BY 1`),
    ).toEqual([
      ["123456789", true],
      [null, false],
      [null, false],
    ]);
  });

  test("appointments.jsonl", async () => {
    const flags = ["--state-key=Data.AppointmentId", "--state-time=Data.TimestampUtc"];
    const values = await ingested(
      "appointments.jsonl",
      "--schema",
      example("appointments/schema.json"),
      ...flags,
    );
    const answer = (name: string) =>
      values(readFileSync(example(`appointments/${name}.duckdb.sql`), "utf8"));
    expect(await values("SELECT count(*) FROM events_raw")).toEqual([[9]]);
    expect(await values("SELECT error_line, error_code FROM failed_rows ORDER BY 1")).toEqual([
      [9, "invalid_json"],
      [10, "schema_violation"],
    ]);
    expect(
      (await answer("latest-state")).map(([id, state]) => id + state.replace("Appointment", " ")),
    ).toEqual(["a1 Complete", "a2 Complete", "a3 Complete", "a4 Cancelled", "a5 Booked"]);
    expect(await answer("mean-duration")).toEqual([[20]]);
    expect(await answer("mean-duration-by-discipline")).toEqual([
      ["Massage", 30],
      ["Physio", 20],
    ]);
    expect(
      await values("SELECT DISTINCT Data_Room FROM events_flat WHERE Data_Room NOTNULL"),
    ).toEqual([["007"]]);
  });

  test("events-drift.jsonl", async () => {
    const values = await ingested("events-drift.jsonl");
    const rows = await values(
      "SELECT COLUMNS('^[^_]|_2nd|proto') FROM events_flat ORDER BY _row_id, _row_number",
    );
    expect(rows.map((row) => row.filter((value) => value !== null))).toEqual([
      ["9007199254740993", "00123", "5", "u1", false],
      ["2", "CH-8001", "3.7", "other", "upper", 0, "0"],
      ["2", "CH-8001", "3.7", "other", "upper", 1, "0"],
      ["3", "n/a", "Zoë", "x", "p", true],
    ]);
    expect(await values("SELECT sum(DISTINCT price) FROM events_flat")).toEqual([["8.7"]]);
  });

  test("every file of the corpus is stored and flattened, once", async () => {
    const { run, query } = workspace();
    const files = ["mt", "mt940-statements", "batches", "iso20022"].flatMap(corpusFiles);
    expect(files).toHaveLength(348);
    expect(await run("ingest", ...files)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(" 0 failed"),
    });
    const unflattened = `SELECT message_id FROM mt_nested
      WHERE row_id NOT IN (SELECT _row_id FROM mt_flat UNION SELECT _row_id FROM iso20022_flat)`;
    expect(await query(unflattened)).toEqual([]);
    // This reads every cell, so each must be a value of its column's type.
    for (const table of ["mt_flat", "iso20022_flat"]) {
      const [filled] = await query(`SELECT count(COLUMNS('^[^_]')) FROM ${table}`);
      expect(Object.keys(filled).length).toBeGreaterThan(500);
    }
    expect((await run("ingest", ...files)).stdout).toContain("No new rows");
  });
});

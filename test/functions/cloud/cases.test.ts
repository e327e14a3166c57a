import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { TABLES } from "../../../shared/tables.ts";
import { example } from "../../support/cli.ts";
import { corpusFiles, REFERENCE_DATA, referencePath } from "../../support/corpus.ts";
import { googleForTest } from "../../support/google/fixtures.ts";
import { byPath, startPipeline } from "../../support/google/instances.ts";
import { message } from "../../support/google/messages.ts";

async function stored(files: string[], environment = {}) {
  const google = await googleForTest({ schemaLagMs: Number.POSITIVE_INFINITY });
  const payloads = files.map((file, serial) => message(readFileSync(file), serial));
  await startPipeline(google, { environment })(payloads);
  return google;
}

describe.skipIf(!REFERENCE_DATA)("in BigQuery (needs WIREHOUSE_REFERENCE_DATA)", () => {
  test("appointments.jsonl gives nine events, two failed rows and a new column", async () => {
    const schema = readFileSync(example("appointments/schema.json"), "utf8");
    const google = await stored([referencePath("cases", "appointments.jsonl")], {
      EVENT_SCHEMAS: `{"default":${schema}}`,
    });
    expect(google.rows("events_raw")).toHaveLength(9);
    expect(google.rows("failed_rows")).toMatchObject([
      { error_line: 9, error_code: "invalid_json" },
      { error_line: 10, error_reason: expect.stringContaining("/Data/AppointmentId is missing") },
    ]);
    expect(google.rows("events_flat").flatMap((row) => row.Data_Room ?? [])).toEqual(["007"]);
  });

  test("every value of events-drift.jsonl can be read back", async () => {
    const google = await stored([referencePath("cases", "events-drift.jsonl")]);
    const second = { "$.id": "2", "$.ID": "upper", "$.user_id": "other", "$.price": "3.7" };
    expect(byPath(google, TABLES.events_flat)).toMatchObject([
      { "$.id": "9007199254740993", "$.zip": "00123", "$.user.id": "u1", "$.flags": false },
      { ...second, "$.zip": "CH-8001", "$.flags": "0" },
      { ...second, "$.zip": "CH-8001", "$.flags": "0" },
      { "$.price": "n/a", '$."first name"': "Zoë", "$.2nd": "x", "$._PARTITION": "p" },
    ]);
    const prices = google.uniqueRows(TABLES.events_flat).map(({ price }) => price);
    expect(prices).toEqual(["5", "3.7", "3.7", undefined]);
  });

  test("no row of the corpus is refused", async () => {
    const files = ["mt", "mt940-statements", "batches", "iso20022"].flatMap(corpusFiles);
    const google = await stored(files);
    expect(google.rows("failed_rows").map(({ error_reason }) => error_reason)).toEqual([]);
    const flat = [...google.rows("mt_flat"), ...google.rows("iso20022_flat")];
    const ids = google.rows("mt_nested").map(({ row_id }) => row_id);
    expect(new Set(flat.map(({ _row_id }) => _row_id))).toEqual(new Set(ids));
    expect(ids.length).toBeGreaterThanOrEqual(files.length);
  });
});

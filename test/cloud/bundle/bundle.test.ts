import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, beforeEach, describe, expect, it } from "vitest";
import { startGoogle } from "../../support/google.ts";
import { noNode24, notification, startFunction, unpackAndInstall } from "./deployed.ts";

describe.skipIf(noNode24)("the bundle, unpacked in an empty folder", () => {
  let folder;
  let google;
  beforeAll(async () => {
    folder = await unpackAndInstall();
  });
  beforeEach(async () => {
    google = await startGoogle();
    return google.stop;
  });

  const start = (name, changes) =>
    startFunction(folder, name, { ...google.environment, ...changes });

  it("installs the framework and nothing that is bundled or local", () => {
    expect(readdirSync(join(folder, "node_modules/@google-cloud"))).toEqual([
      "functions-framework",
    ]);
    expect(readdirSync(join(folder, "node_modules"))).not.toContain("@duckdb");
  });

  it("takes an event through ingest and flatten on Node 24", async () => {
    const [ingest, flatten] = await Promise.all([start("ingest"), start("flatten")]);
    await ingest.push({ data: '{"id":"0042","fee":3.70}' });
    await flatten.push(google.published("parsed")[0]);

    expect(ingest.node).toMatch(/^v24\./);
    expect(google.rows("events_raw")).toMatchObject([{ raw: '{"id":"0042","fee":3.70}' }]);
    expect(google.rows("events_flat")).toMatchObject([
      { id: "0042", fee: expect.stringMatching(/^3\.70?$/) },
    ]);
  });

  it("checks an event against a schema, whose validator is loaded only then", async () => {
    const ingest = await start("ingest", { EVENT_SCHEMAS: '{"default":{"required":["id"]}}' });
    await ingest.push({ data: '{"fee":1}' });
    expect(google.rows("failed_rows")).toMatchObject([
      { error_reason: expect.stringContaining("id") },
    ]);
  });

  it("audits an upload", async () => {
    google.upload("blacklist", "blacklist.txt", "M-2\n");
    const csv = "transaction_id,merchant_id,amount,timestamp\nT1,M-2,5.00,2026-03-01T10:00:00Z\n";
    await (await start("audit")).push(notification(google.upload("uploads", "a.csv", csv)));
    expect(google.rows("audit_records")).toMatchObject([
      { transaction_id: "T1", outcome: "blocked" },
    ]);
  });

  it("does not start with a wrong setting, so that its deployment fails", async () => {
    await expect(start("flatten", { EXPLODE: "sideways" })).rejects.toThrow(
      /explode must be one of/,
    );
  });
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { environmentFaults } from "./environment.ts";
import { EVERY_VARIABLE } from "./every-variable.ts";
import { apply, copyModule, noTerraform, terraform } from "./shadow.ts";

async function planted(...mistakes) {
  const folder = await copyModule(EVERY_VARIABLE);
  for (const [file, right, wrong] of mistakes) {
    const text = readFileSync(join(folder, file), "utf8");
    expect(text).toContain(right);
    writeFileSync(join(folder, file), text.replace(right, wrong));
  }
  return folder;
}

describe.skipIf(noTerraform)("a planted mistake", () => {
  it.each([
    [
      "a misspelt argument",
      ["pubsub.tf", "ack_deadline_seconds", "ack_deadline"],
      /"ack_deadline" is not expected/,
    ],
    [
      "a missing argument",
      ["storage.tf", 'payload_format = "JSON_API_V1"', ""],
      /"payload_format" is required/,
    ],
    [
      "a wrong argument in a dynamic block",
      ["storage.tf", "matches_prefix", "prefix"],
      /"prefix" is not expected/,
    ],
    [
      "a block written as an argument",
      ["pubsub.tf", "retry_policy {", "retry_policy = {"],
      /Did you mean to define a block/,
    ],
    ["a value of the wrong type", ["pubsub.tf", "= 600", '= "ten minutes"'], /number is required/],
    [
      "a value that is not among the choices",
      ["function/main.tf", "ALLOW_INTERNAL_ONLY", "INTERNAL"],
      /ingress_settings cannot be INTERNAL/,
    ],
    [
      "a misspelt attribute",
      ["function/outputs.tf", "service_config[0].uri", "service_config[0].url"],
      /attribute.*"url"/,
    ],
    ["a table that does not exist", ["iam.tf", '"mt_flat"', '"mt_flats"'], /Invalid index/],
    [
      "a placeholder that nothing fills",
      ["../shared/views/_unique.sql", "{order}", "{sort}"],
      /does not contain key "sort"/,
    ],
    ["a cycle", ["main.tf", "[google_project_service.default]", "[time_sleep.grants]"], /Cycle/],
  ])("is caught in a plan: %s", async (_, mistake, complaint) => {
    await expect(terraform(await planted(mistake), "plan")).rejects.toThrow(complaint);
  });

  it("is caught in an environment", async () => {
    const folder = await planted(
      ["functions.tf", "date_order       =", "day_order ="],
      ["functions.tf", "= var.explode", '= "sideways"'],
    );
    expect(await environmentFaults(await apply(folder))).toEqual([
      expect.stringMatching(/^flatten: the setting explode must be/),
      "audit lacks DATE_ORDER",
      "audit never reads DAY_ORDER",
    ]);
  });
});

describe.skipIf(noTerraform)("a wrong variable", () => {
  const WRONG = {
    access: { readers: ["allUsers"] },
    alerts: { emails: ["user:duty@example.com"] },
    bigquery_location: "asia-east1",
    blacklist_file: "no-such-list.txt",
    blacklist_object: "my list",
    bucket_prefix: "Fjord",
    dataset: "wire-house",
    date_order: "dym",
    decimal_mark: ",",
    encoding: "",
    event_schemas: { default: "[]" },
    explode: "sideways",
    labels: { Team: "payments" },
    max_instances: 0,
    prefix: "a-prefix-of-21-letter",
    project_id: "Fjord Bank",
    schema_detection: "auto",
    state_key: "customer's.id",
    state_time: "Data..At",
    swiftflow_endpoint: "swiftflow.example.com",
    swiftflow_network: { connector: "projects/host/locations/asia-east1/connectors/far" },
    swiftflow_timeout: 0,
    swiftflow_token: "a-made-up-token\n",
    time_zone: "Central European",
  };
  const refusal = async (variables) =>
    terraform(await copyModule(variables), "plan").catch(({ message }) => message);

  let complaints;
  beforeAll(async () => {
    complaints = await refusal(WRONG);
  });

  it.each(Object.keys(WRONG))("is refused: %s", (name) => {
    expect(complaints).toMatch(
      new RegExp(`Invalid value for variable on \\S+ line \\d+: \\d+: "${name}"`),
    );
  });

  it("is refused for a reason that it gives", async () => {
    const tooLarge = JSON.stringify({ description: "ø".repeat(15_000) });
    const complaint = await refusal({
      event_schemas: { default: tooLarge },
      region: "europe-west6-a",
      swiftflow_execution: "nested",
    });
    expect(complaint).toContain("at most 30,000 bytes");
    expect(complaint).toContain("Must be a region");
    expect(complaint).toContain("Needs swiftflow_endpoint");
  });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { readSettings, SETTINGS } from "../../../shared/settings.ts";
import { moduleSource, ROOT } from "../support/paths.ts";
import { environmentFaults, environmentOf, FUNCTIONS } from "./environment.ts";
import { EVERY_VARIABLE } from "./every-variable.ts";
import { allows, grantsOf, object, table, topic } from "./grants.ts";
import { deploy, noTerraform } from "./shadow.ts";

describe.skipIf(noTerraform)("with every variable set", () => {
  let deployment;
  beforeAll(async () => {
    deployment = await deploy(EVERY_VARIABLE);
  });

  const variables = [...moduleSource(".").matchAll(/^variable "(\w+)"/gm)].map(([, name]) => name);

  it("has a variable for each setting that it does not choose itself", () => {
    expect(variables.sort()).toEqual(Object.keys(EVERY_VARIABLE));
    expect(Object.keys(SETTINGS).filter((name) => !variables.includes(name))).toEqual([
      "parsed_topic",
      "work_bucket",
      "blacklist_bucket",
    ]);
  });

  it("documents every variable", () => {
    const page = readFileSync(join(ROOT, "docs/deploying.md"), "utf8");
    expect(variables.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
  });

  it("gives each function the settings that its code reads, and no others", async () => {
    expect(await environmentFaults(deployment)).toEqual([]);
  });

  it("passes each value on", () => {
    const given = Object.assign({}, ...FUNCTIONS.map((name) => environmentOf(deployment, name)));
    const expected = { ...EVERY_VARIABLE, event_schemas: '{"default":{"required":["id"]}}' };
    for (const name of variables.filter((name) => name.toUpperCase() in given)) {
      expect(given[name.toUpperCase()], name).toBe(String(expected[name]));
    }
  });

  it("gives the token and the private route to ingest alone, the token as a secret", () => {
    const functions = deployment.all("google_cloudfunctions2_function");
    const routed = functions.filter(({ service_config }) => service_config[0].vpc_connector);
    expect(routed.map(({ name }) => name)).toEqual([`${EVERY_VARIABLE.prefix}-ingest`]);
    expect(JSON.stringify(functions)).not.toContain(EVERY_VARIABLE.swiftflow_token);
  });

  it("writes state_view's paths as the command does", () => {
    const { state_key } = readSettings(["state_key"], { STATE_KEY: EVERY_VARIABLE.state_key });
    const [view] = deployment.one("google_bigquery_table.answer_view", "state_view").view;
    expect(view.query).toContain(`JSON_VALUE(event, '${state_key}')`);
  });

  it("keeps account names within Google's 30 characters", () => {
    for (const { account_id } of deployment.all("google_service_account")) {
      expect(account_id).toMatch(/^[a-z][a-z0-9-]{5,29}$/);
    }
  });

  it("enables the APIs before anything that needs one", () => {
    const early = deployment.resources.filter(
      ({ type, address, waitsFor }) =>
        type.startsWith("google_") &&
        !address.startsWith("data.") &&
        !waitsFor.includes("time_sleep.apis"),
    );
    expect([...new Set(early.map(({ type }) => type))]).toEqual(["google_project_service"]);
  });

  it("grants nothing to an account that may not be known yet", () => {
    const people = Object.values(EVERY_VARIABLE.access).flat();
    const early = deployment.resources.filter(
      ({ type, values, waitsFor }) =>
        type.endsWith("_iam_member") &&
        !people.includes(values.member) &&
        !waitsFor.includes("time_sleep.accounts"),
    );
    expect(early.map(({ address }) => address)).toEqual([]);
  });

  it.each([
    ["storage.objects.create", object("fjord-uploads/a.csv"), ["uploaders"]],
    ["storage.objects.delete", object("fjord-uploads/a.csv"), []],
    ["storage.objects.create", object("fjord-blacklist/a.txt"), ["blacklist_editors"]],
    ["storage.objects.get", object("fjord-work/reports/a.html"), ["operators", "readers"]],
    ["storage.objects.get", object("fjord-work/staging/a"), []],
    ["storage.objects.get", object("fjord-code/a.js"), ["operators", "readers"]],
    ["bigquery.tables.getData", table("payments"), ["operators", "readers"]],
    ["bigquery.tables.updateData", table("audit_runs"), []],
    ["pubsub.topics.publish", topic("the-longest-prefix-1-messages"), ["operators", "publishers"]],
    ["pubsub.topics.publish", topic("the-longest-prefix-1-parsed"), ["operators"]],
  ])("gives %s on %s to %j", (permission, resource, expected) => {
    const allowed = Object.entries(EVERY_VARIABLE.access).filter(([, [member]]) =>
      grantsOf(deployment, member).some((grant) => allows(grant, [permission, resource])),
    );
    expect(allowed.map(([group]) => group)).toEqual(expected);
  });
});

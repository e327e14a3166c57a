import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { LOCATION, PROJECT } from "../../support/google/bigquery.ts";
import { startGoogle } from "../../support/google.ts";
import { example, exampleMessages } from "../support/examples.ts";
import { environmentOf, FUNCTIONS } from "../terraform/environment.ts";
import { allows, grantsOf, needsOf, table } from "../terraform/grants.ts";
import { deploy, noTerraform } from "../terraform/shadow.ts";
import { noNode24, notification, startFunction, unpackAndInstall } from "./deployed.ts";

/** Too large both for streaming and for Pub/Sub to carry on to flatten. */
const HUGE_EVENT = JSON.stringify({ id: "huge", note: "x".repeat(9_500_000) });
/** Read by ingest, and refused by flatten for its number of rows. */
const ENDLESS_EVENT = JSON.stringify({ id: "endless", items: Array(100_001).fill(0) });

describe.skipIf(noTerraform || noNode24)("the bundle, in the environment from Terraform", () => {
  const deployWith = (variables) => deploy({ project_id: PROJECT, region: LOCATION, ...variables });
  let folder;
  let usual;
  beforeAll(async () => {
    [folder, usual] = await Promise.all([unpackAndInstall(), deployWith()]);
  });

  async function stage(deployment) {
    const google = await startGoogle();
    onTestFinished(google.stop);
    const buckets = deployment.outputs.buckets.value;
    google.upload(buckets.blacklist, "blacklist.txt", example("audit/blacklist.txt"));

    /** Pushes the messages to a function. `needs` is the permissions that its calls took. */
    async function run(name, messages) {
      const environment = { ...google.environment, ...environmentOf(deployment, name) };
      const served = await startFunction(folder, name, environment);
      const before = google.calls.length;
      await Promise.all(messages.map(served.push));
      const { member } = deployment.one("google_service_account", name);
      const needs = google.calls.slice(before).flatMap(needsOf);
      return { logged: served.logged, needs, grants: grantsOf(deployment, member) };
    }
    const upload = (name, content) => notification(google.upload(buckets.uploads, name, content));
    return { run, upload, parsed: () => google.published("wirehouse-parsed") };
  }

  const denied = ({ needs, grants }) =>
    needs.filter((need) => !grants.some((grant) => allows(grant, need)));
  const unused = ({ needs, grants }) =>
    grants.filter((grant) => !needs.some((need) => allows(grant, need)));

  it("has a role for every call, and a call for every role", async () => {
    const { run, upload, parsed } = await stage(usual);
    const payloads = [...exampleMessages(), HUGE_EVENT, ENDLESS_EVENT, "not a message"];
    const runs = {
      ingest: await run(
        "ingest",
        payloads.map((data) => ({ data })),
      ),
      flatten: await run("flatten", parsed()),
      audit: await run("audit", [upload("a.csv", example("audit/transactions.csv"))]),
    };
    for (const name of FUNCTIONS) {
      expect(denied(runs[name]), name).toEqual([]);
      expect(unused(runs[name]), name).toEqual([]);
    }

    // The check can fail: take one grant away, and add one too many.
    const surplus = { role: "roles/bigquery.dataEditor", scope: table("audit_runs") };
    const fewer = runs.ingest.grants.filter(({ role }) => role !== "roles/pubsub.publisher");
    const planted = { ...runs.ingest, grants: [...fewer, surplus] };
    expect(denied(planted)).toContainEqual(["pubsub.topics.publish", "/topics/wirehouse-parsed/"]);
    expect(unused(planted)).toEqual([surplus]);
  });

  it("may make scratch tables when BigQuery detects the types", async () => {
    const { run, parsed } = await stage(await deployWith({ schema_detection: "bigquery" }));
    await run("ingest", [{ data: '{"id":"a","fee":3.7}' }]);
    const flatten = await run("flatten", parsed());
    expect(flatten.needs.map(([permission]) => permission)).toContain("bigquery.tables.create");
    expect(denied(flatten)).toEqual([]);
  });

  it("logs a refused file, and no other, as the alert's filter expects", async () => {
    const { run, upload } = await stage(usual);
    const files = [upload("empty.csv", ""), upload("a.csv", example("audit/transactions.csv"))];
    const { logged } = await run("audit", files);
    const [condition] = usual.one("google_monitoring_alert_policy.refused_audit").conditions;
    const tests = [
      ...condition.condition_matched_log[0].filter.matchAll(/jsonPayload\.(\w+) = "(.*?)"/g),
    ];
    const done = () => logged().filter(({ message }) => message === "audit done");

    await expect.poll(done).toHaveLength(2);
    const alerted = logged().filter((entry) =>
      tests.every(([, key, value]) => entry[key] === value),
    );
    expect(alerted).toMatchObject([{ status: "refused" }]);
  });
});

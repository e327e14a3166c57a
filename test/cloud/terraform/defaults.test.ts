import { beforeAll, describe, expect, it } from "vitest";
import { readSettings } from "../../../shared/settings.ts";
import { TABLES } from "../../../shared/tables.ts";
import { MODULE } from "../support/paths.ts";
import { environmentOf, FUNCTIONS } from "./environment.ts";
import { apply, copyModule, noTerraform, plannedChanges, terraform } from "./shadow.ts";

const functionOf = (name) => `module.${name}.google_cloudfunctions2_function.default`;

describe.skipIf(noTerraform)("with only project_id set", () => {
  let firstPlan;
  let deployment;
  beforeAll(async () => {
    const folder = await copyModule();
    firstPlan = await plannedChanges(folder);
    deployment = await apply(folder, "saved.tfplan");
  });

  it("is laid out as terraform fmt would", async () => {
    expect(await terraform(MODULE, "fmt", "-check", "-diff", "-recursive")).toBe("");
  });

  it("has nothing left to change after an apply", async () => {
    expect(await plannedChanges(deployment.folder)).toEqual([]);
  });

  it("knows each function's environment at plan time", () => {
    const planned = firstPlan.filter(({ type }) => type === "google_cloudfunctions2_function");
    const unknown = planned.map(({ change }) => change.after_unknown.service_config[0]);
    expect(unknown.map((service) => service.environment_variables)).toEqual([{}, {}, {}]);
  });

  it.each(FUNCTIONS)("gives %s the defaults that the command has", async (name) => {
    const { SETTING_NAMES } = await import(`../../../functions/${name}/cloud.ts`);
    const environment = environmentOf(deployment, name);
    const placed = /^(PROJECT_ID|BIGQUERY_LOCATION|.*_BUCKET|.*_TOPIC)$/;
    const bare = Object.fromEntries(Object.entries(environment).filter(([v]) => placed.test(v)));
    expect(readSettings(SETTING_NAMES, environment)).toEqual(readSettings(SETTING_NAMES, bare));
  });

  it.each([
    ["ingest", "messages"],
    ["flatten", "parsed"],
    ["audit", "uploads"],
  ])("pushes to %s from %s, signed, for ever, and with somewhere to give up to", (name, source) => {
    const [service] = deployment.one("google_cloudfunctions2_function", name).service_config;
    const invoker = deployment.one("google_cloud_run_service_iam_member", name);
    expect(service.ingress_settings).toBe("ALLOW_INTERNAL_ONLY");
    expect(deployment.one("google_pubsub_subscription.push", name)).toMatchObject({
      name: `wirehouse-${name}`,
      topic: `projects/fjord-bank/topics/wirehouse-${source}`,
      ack_deadline_seconds: 600,
      expiration_policy: [{ ttl: "" }],
      dead_letter_policy: [
        { dead_letter_topic: deployment.one("google_pubsub_topic", "dead-letters").id },
      ],
      push_config: [
        {
          push_endpoint: service.uri,
          oidc_token: [{ service_account_email: invoker.member.replace("serviceAccount:", "") }],
        },
      ],
    });
  });

  it("keeps every bucket private, and every version of an upload or a list", () => {
    const buckets = deployment.all("google_storage_bucket");
    const isPrivate = (bucket) =>
      bucket.uniform_bucket_level_access && bucket.public_access_prevention === "enforced";
    const keepsAll = (bucket) => bucket.versioning[0].enabled && bucket.lifecycle_rule.length === 0;
    expect(buckets.filter((bucket) => !isPrivate(bucket) || bucket.force_destroy)).toEqual([]);
    expect(buckets.filter(keepsAll).map(({ name }) => name)).toEqual([
      "fjord-bank-wirehouse-blacklist",
      "fjord-bank-wirehouse-uploads",
    ]);
  });

  it.each(Object.values(TABLES))("makes $name so that no apply loses its data", (definition) => {
    const made = deployment.one("google_bigquery_table.table", definition.name);
    expect(JSON.parse(made.schema)).toMatchObject(definition.columns);
    expect(made).toMatchObject({
      deletion_protection: true,
      ignore_auto_generated_schema: true,
      time_partitioning: [{ field: definition.partition }],
      clustering: definition.clustering,
    });
  });

  it.each(Object.values(TABLES))("defines $name within BigQuery's rules", (definition) => {
    const { columns, partition, clustering } = definition;
    const typeOf = (wanted) => columns.find(({ name }) => name === wanted)?.type;
    expect(typeOf(partition)).toMatch(/^(TIMESTAMP|DATE)$/);
    expect(clustering.length).toBeLessThanOrEqual(4);
    for (const name of clustering) expect(typeOf(name)).toMatch(/^(?!JSON|BYTES|FLOAT|TIME$)/);
    expect(columns.filter(({ description }) => description.length > 1024)).toEqual([]);
  });

  it.each([
    [functionOf("flatten"), "google_project_iam_member.build_sources"],
    [functionOf("flatten"), "google_bigquery_table_iam_member.writer"],
    [functionOf("ingest"), functionOf("flatten")],
    [functionOf("audit"), functionOf("flatten")],
    ["google_pubsub_subscription.push", "module.audit.google_cloud_run_service_iam_member.invoker"],
    ["google_pubsub_subscription.dead_letters", "google_bigquery_table_iam_member.dead_letters"],
    ["google_pubsub_subscription.push", "google_pubsub_subscription.dead_letters"],
    ["google_storage_notification.uploads", "google_pubsub_topic_iam_member.account"],
    ["google_storage_notification.uploads", "google_pubsub_subscription.push"],
    ["google_bigquery_table.answer_view", "google_bigquery_table.unique_view"],
  ])("makes %s only after %s", (later, earlier) => {
    expect(deployment.resources.find(({ address }) => address === later).waitsFor).toContain(
      earlier,
    );
  });
});

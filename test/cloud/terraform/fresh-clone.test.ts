import { appendFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { functionFiles } from "../../../terraform/bundle.ts";
import { zip } from "../../../terraform/zip.ts";
import { apply, copyProject, noTerraform, PROJECT, plannedChanges, terraform } from "./shadow.ts";

// Without build.ts, so an install that ran `prepare` would fail.
const SOURCE = [
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "functions",
  "shared",
  "terraform",
];

describe.skipIf(noTerraform)("a clone with nothing installed, used as a child module", () => {
  let clone;
  let folder;
  let deployment;
  let builtHere;
  const changeSource = (text) =>
    appendFileSync(join(clone, "functions/index.ts"), `console.debug("${text}");\n`);
  const forgetBuilds = () => rmSync(join(clone, "terraform/dist"), { recursive: true });

  beforeAll(async () => {
    clone = copyProject(SOURCE);
    builtHere = zip(await functionFiles());
    folder = join(clone, "live/production");
    mkdirSync(folder, { recursive: true });
    // count is what a module with a provider block of its own could not take.
    const call = { source: "../../terraform", count: 1, project_id: PROJECT };
    writeFileSync(join(folder, "main.tf.json"), JSON.stringify({ module: { wirehouse: call } }));
    await terraform(folder, "init");
    await plannedChanges(folder);
    // As on another machine, which has the plan and the source but not the planner's archive.
    forgetBuilds();
    deployment = await apply(folder, "saved.tfplan");
  });

  it("deploys the very bytes that a build elsewhere gives", async () => {
    const { name, source } = deployment.one("google_storage_bucket_object.archive");
    const [build] = deployment.one("google_cloudfunctions2_function", "ingest").build_config;
    expect(build.source[0].storage_source[0].object).toBe(name);
    expect(readFileSync(join(folder, source)).equals(builtHere)).toBe(true);
  });

  it("has nothing to change while the source is the same", async () => {
    forgetBuilds();
    expect(await plannedChanges(folder)).toEqual([]);
  });

  it("deploys every function again when the source changes, and touches no data", async () => {
    changeSource("changed before the plan");
    const changed = (await plannedChanges(folder)).map(({ type }) => type);
    expect(changed.sort()).toEqual([
      ...Array(3).fill("google_cloudfunctions2_function"),
      "google_storage_bucket_object",
      "terraform_data",
    ]);
  });

  it("refuses a saved plan once the source has moved on", async () => {
    changeSource("changed before this plan");
    await plannedChanges(folder);
    changeSource("changed after it");
    await expect(apply(folder, "saved.tfplan")).rejects.toThrow(
      /source has changed since this plan/,
    );
  });
});

import { execFile, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { sqlLibrary } from "../../../terraform/bundle.ts";
import { ROOT } from "../support/paths.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startStandIn } from "./stand-in.ts";

export const PROJECT = "fjord-bank";
export const noTerraform = Boolean(spawnSync("terraform", ["version"]).error);
if (noTerraform) console.warn("Skipping the checks that need terraform: it is not installed.");

/** Runs Terraform in a folder against the stand-in. Rejects with what Terraform says is wrong. */
export async function terraform(folder, command, ...args) {
  // An empty mirror as the only source of providers, so that nothing is ever downloaded.
  const mirror = scratchFolder();
  const configuration = join(mirror, "terraformrc");
  const method = `filesystem_mirror {\npath = ${JSON.stringify(mirror)}\n}`;
  writeFileSync(configuration, `provider_installation {\n${method}\n}\n`);

  const standIn = await startStandIn(folder);
  const env = { ...process.env, ...standIn.environment, TF_CLI_CONFIG_FILE: configuration };
  // Left to itself, Terraform spends much of a short run collecting garbage.
  const options = { cwd: folder, env: { ...env, TF_INPUT: "0", GOGC: "400" }, maxBuffer: 2 ** 26 };
  try {
    return (await promisify(execFile)("terraform", [command, "-no-color", ...args], options))
      .stdout;
  } catch (error) {
    throw new Error((error.stderr || error.stdout).replace(/\s+/g, " "));
  } finally {
    standIn.stop();
  }
}

/** A copy of parts of the project, without what is installed, built or applied there. */
export function copyProject(parts) {
  const copy = scratchFolder();
  const leftOut = /^(node_modules|dist|\.terraform.*|.*\.tfstate.*|.*\.tfvars.*|.*override\.tf)$/;
  const filter = (path) => !leftOut.test(basename(path));
  for (const part of parts) cpSync(join(ROOT, part), join(copy, part), { recursive: true, filter });
  return copy;
}

/** A copy of the module with its variables set. Its archive is empty, to save building one. */
export async function copyModule(variables = {}) {
  const folder = join(copyProject(["terraform", "shared/tables", "shared/views"]), "terraform");
  const answer = JSON.stringify({ archive: "empty.zip", sql_library: await sqlLibrary() });
  writeFileSync(join(folder, "build.mjs"), `console.log(${JSON.stringify(answer)});`);
  mkdirSync(join(folder, "dist"));
  writeFileSync(join(folder, "dist/empty.zip"), "");
  const values = JSON.stringify({ project_id: PROJECT, ...variables }, null, 2);
  writeFileSync(join(folder, "terraform.tfvars.json"), values);
  await terraform(folder, "get");
  return folder;
}

export async function deploy(variables = {}) {
  return apply(await copyModule(variables));
}

export async function apply(folder, ...args) {
  await terraform(folder, "apply", "-auto-approve", ...args);
  const state = JSON.parse(readFileSync(join(folder, "terraform.tfstate"), "utf8"));
  const resources = state.resources.flatMap(({ module, mode, type, name, instances }) =>
    instances.map(({ attributes, index_key, dependencies = [] }) => ({
      type,
      address: [module, mode === "data" && mode, type, name].filter(Boolean).join("."),
      // What is made for one function goes by that function's name.
      key: index_key ?? module?.match(/module\.(ingest|flatten|audit)$/)?.[1],
      values: attributes,
      waitsFor: dependencies,
    })),
  );
  /** The values of every instance of a type, or of one resource. */
  const all = (name) => resources.filter((r) => isNamed(r, name)).map((r) => r.values);
  const one = (name, key) => resources.find((r) => isNamed(r, name) && r.key === key).values;
  return { folder, resources, outputs: state.outputs, all, one };
}

const isNamed = ({ type, address }, name) => type === name || `.${address}`.endsWith(`.${name}`);

/** What an apply would change, with the values as far as they are known. */
export async function plannedChanges(folder) {
  await terraform(folder, "plan", "-refresh=false", "-out=saved.tfplan");
  const plan = JSON.parse(await terraform(folder, "show", "-json", "saved.tfplan"));
  return plan.resource_changes.filter(({ change }) => change.actions[0] !== "no-op");
}

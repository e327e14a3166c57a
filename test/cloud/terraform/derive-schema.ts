// Writes provider-schema.json for the types that the module uses. Run it after using a new one:
//   npx tsx test/cloud/terraform/derive-schema.ts && npx biome format --write test/cloud/terraform
// The CDK for Terraform's packages are generated from the providers' schemas, and far too large
// to depend on.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { moduleSource } from "../support/paths.ts";

// The first that has a type describes it. 16.12.1 is of the Google providers 6.50.0.
const PACKAGES = {
  google: "16.12.1",
  "google-beta": "16.12.1",
  external: "11.0.1",
  time: "11.0.1",
};

const pascal = (name) => name.replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase());
const snake = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

function download(provider, version) {
  const folder = mkdtempSync(join(tmpdir(), "provider-"));
  const options = { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const spec = `@cdktf/provider-${provider}@${version}`;
  const tarball = execFileSync("npm", ["pack", "--silent", spec], options).trim();
  const { types } = JSON.parse(execFileSync("tar", ["xzOf", tarball, "package/.jsii"], options));
  rmSync(folder, { recursive: true });
  return types;
}

/** Without the alternative that stands for any expression. */
const concrete = (type) =>
  type.union ? type.union.types.find(({ fqn }) => fqn !== "cdktf.IResolvable") : type;

function valueType(declared) {
  const { primitive, collection, fqn } = concrete(declared) ?? { primitive: "boolean" };
  if (primitive) return primitive === "boolean" ? "bool" : primitive;
  if (fqn === "cdktf.StringMap") return "map of string";
  const element = collection && valueType(collection.elementtype);
  return element && `${collection.kind === "map" ? "map" : "list"} of ${element}`;
}

function describe(types, argumentsName, readableName) {
  const fields = {};
  for (const { name, type, optional, docs } of types[argumentsName].properties ?? []) {
    const need = optional ? "optional" : "required";
    const { collection, fqn } = concrete(type);
    const nested = fqn ?? (collection && concrete(collection.elementtype).fqn);
    const listed = /Possible values: (\[.*?\])/.exec(`${docs.summary} ${docs.remarks}`)?.[1];
    const choices = listed ? `: ${JSON.parse(listed).join(" ")}` : "";
    fields[snake(name)] = nested
      ? [`${need} ${fqn ? "block" : "blocks"}`, describe(types, nested, `${nested}OutputReference`)]
      : `${need} ${valueType(type)}${choices}`;
  }
  for (const { name, type, immutable, static: isStatic } of types[readableName]?.properties ?? []) {
    const isComputed = immutable && !isStatic && !name.endsWith("Input") && valueType(type);
    if (isComputed) fields[snake(name)] ??= `computed ${valueType(type)}`;
  }
  return fields;
}

const source = moduleSource(".") + moduleSource("function");
const used = [...source.matchAll(/^(resource|data) "(?!terraform_data)(\w+)"/gm)];

const schema = { resource: {}, data: {} };
for (const [provider, version] of Object.entries(PACKAGES)) {
  const types = download(provider, version);
  for (const [, kind, type] of used.toSorted((a, b) => a[2].localeCompare(b[2]))) {
    const bare = kind === "data" ? `data_${type}` : type.replace(new RegExp(`^${provider}_`), "");
    const name = pascal(bare);
    const fqn = Object.keys(types).find((candidate) => candidate.endsWith(`.${name}`));
    if (fqn) schema[kind][type] ??= describe(types, `${fqn}Config`, fqn);
  }
}
writeFileSync(new URL("provider-schema.json", import.meta.url), JSON.stringify(schema, null, 2));

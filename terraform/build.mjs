// Terraform runs this at every plan, and again before it uploads a new bundle.
// It is plain JavaScript because in a fresh clone nothing is installed yet.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";

const fromHere = (path) => new URL(path, import.meta.url);
const packagesIn = (lockFile) => JSON.parse(readFileSync(fromHere(lockFile), "utf8")).packages;

function installedAsLocked() {
  const record = "../node_modules/.package-lock.json";
  if (!existsSync(fromHere(record))) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn("../package-lock.json")).every(([folder, locked]) =>
    installed[folder] ? installed[folder].version === locked.version : !folder || locked.optional,
  );
}

if (!installedAsLocked()) {
  // The bundle is made from the source, so `prepare` need not build dist/.
  // Standard output is for Terraform's answer alone.
  execSync("npm ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund", {
    cwd: fromHere(".."),
    stdio: ["ignore", process.stderr, process.stderr],
  });
}

const { tsImport } = await import("tsx/esm/api");
const { functionFiles, sqlLibrary } = await tsImport("./bundle.ts", import.meta.url);
const { zip } = await tsImport("./zip.ts", import.meta.url);

const archive = zip(await functionFiles());
const name = `functions-${createHash("sha256").update(archive).digest("hex").slice(0, 32)}.zip`;
const planned = process.env.WIREHOUSE_PLANNED_ARCHIVE;
if (planned && planned !== name) {
  console.error("The source has changed since this plan was made. Plan again.");
  process.exit(1);
}

// Renamed into place, so that a file with this name is never half written.
const partial = fromHere(`dist/${name}.${process.pid}`);
mkdirSync(fromHere("dist"), { recursive: true });
writeFileSync(partial, archive);
renameSync(partial, fromHere(`dist/${name}`));

if (!planned) console.log(JSON.stringify({ archive: name, sql_library: await sqlLibrary() }));

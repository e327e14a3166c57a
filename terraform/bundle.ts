import { mkdir, readFile, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { type LockFile, narrowTo } from "./lock-file.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** It must be the copy that serves the requests, so it is installed rather than bundled. */
const FRAMEWORK = "@google-cloud/functions-framework";

/** Google's clients are CommonJS, and expect these. */
const COMMONJS_GLOBALS = `import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;`;

/** BigQuery does not say how recent its JavaScript engine is. */
const OLDER_ENGINES = `Object.hasOwn = Object.hasOwn || function (object, key) {
  return Object.prototype.hasOwnProperty.call(object, key);
};`;

/** Writes the folder that Cloud Run functions deploys. */
export async function bundleFunctions(outFolder: string): Promise<void> {
  await mkdir(outFolder, { recursive: true });
  for (const [name, text] of await functionFiles()) await writeFile(join(outFolder, name), text);
}

/** That folder's files by name. The same source gives the same bytes, wherever it is built. */
export async function functionFiles(): Promise<Map<string, string>> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ["functions/index.ts"],
    outdir: "bundle",
    write: false,
    bundle: true,
    // Each lazy import becomes a file, so that a function reads only its own code when it starts.
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: [FRAMEWORK],
    banner: { js: COMMONJS_GLOBALS },
    // Not the names, since logs give an error's class and the function that threw it. `keepNames`
    // would restore them at a cost on every start, and each time that a closure is made.
    minifyWhitespace: true,
    minifySyntax: true,
    logLevel: "silent",
  });

  const rootLock: LockFile = JSON.parse(await readFile(join(ROOT, "package-lock.json"), "utf8"));
  const { manifest, lock } = narrowTo(rootLock, FRAMEWORK, "wirehouse-functions");
  const deployed = { ...manifest, private: true, type: "module", main: "index.js" };
  return new Map([
    ...outputFiles.map(({ path, text }): [string, string] => [basename(path), text]),
    ["package.json", `${JSON.stringify(deployed, null, 2)}\n`],
    ["package-lock.json", `${JSON.stringify(lock, null, 2)}\n`],
  ]);
}

/** The SQL functions as the plain script that BigQuery loads. It defines the global `wirehouse`. */
export async function sqlLibrary(): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ["shared/sql-functions.ts"],
    write: false,
    bundle: true,
    format: "iife",
    globalName: "wirehouse",
    platform: "neutral",
    mainFields: ["module", "main"],
    target: "es2019",
    banner: { js: OLDER_ENGINES },
    minify: true,
    logLevel: "silent",
  });
  return outputFiles.map(({ text }) => text).join("");
}

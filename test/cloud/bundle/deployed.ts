import { execFile, fork } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { unzipSync } from "fflate";
import { onTestFinished } from "vitest";
import { functionFiles } from "../../../terraform/bundle.ts";
import { zip } from "../../../terraform/zip.ts";
import { pushBody } from "../../support/google.ts";
import { scratchFolder } from "../support/scratch.ts";

const fromHere = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The package `node` fetches this in its install script, which may have been turned off. */
const NODE_24 = fromHere(
  `../node_modules/node/bin/node${process.platform === "win32" ? ".exe" : ""}`,
);
export const noNode24 = !existsSync(NODE_24);
if (noNode24) console.warn("Skipping the checks that need Node 24: it is not installed.");

/** What Cloud Build does with the archive: unpacks it in an empty folder, and installs there. */
export async function unpackAndInstall() {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(unzipSync(zip(await functionFiles())))) {
    writeFileSync(join(folder, name), bytes);
  }
  const install = ["ci", "--prefix", folder, "--omit=dev", "--prefer-offline", "--no-audit"];
  await promisify(execFile)("npm", install, { cwd: folder });
  return folder;
}

/** Starts one function as Cloud Run does, until the test ends. Rejects if it exits instead. */
export async function startFunction(folder, name, environment) {
  const child = fork("node_modules/@google-cloud/functions-framework/build/src/main.js", {
    cwd: folder,
    execPath: NODE_24,
    execArgv: ["--require", fromHere("loopback-only.cjs")],
    env: { NODE_ENV: "production", FUNCTION_TARGET: name, ...environment },
    silent: true,
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const { port, node } = await new Promise((resolve, reject) => {
    child.once("message", resolve);
    child.once("close", () => reject(new Error(output)));
  });

  return {
    node,
    logged: () => output.match(/^\{.*\}$/gm)?.map((line) => JSON.parse(line)) ?? [],
    /** Pushes a message as Pub/Sub does, and rejects unless it is acknowledged. */
    async push({ data = "", attributes = {} }) {
      const message = { id: "1", publishTime: new Date().toISOString(), attributes, data };
      const { status } = await fetch(`http://127.0.0.1:${port}`, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify(pushBody(message)),
      });
      if (status !== 204) throw new Error(`${name} answered ${status}: ${output}`);
    },
  };
}

/** The message by which a bucket tells of an upload. */
export const notification = ({ bucket, name, generation }) => ({
  attributes: {
    eventType: "OBJECT_FINALIZE",
    bucketId: bucket,
    objectId: name,
    objectGeneration: generation,
  },
});

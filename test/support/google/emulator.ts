import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { homedir } from "node:os";
import { join } from "node:path";

const SDK_FOLDERS = [
  process.env.CLOUDSDK_ROOT_DIR ?? join(homedir(), "google-cloud-sdk"),
  "/usr/lib/google-cloud-sdk",
  "/usr/lib64/google-cloud-sdk",
  "/opt/google-cloud-sdk",
  "/opt/homebrew/share/google-cloud-sdk",
  "/usr/local/share/google-cloud-sdk",
];

function findJar() {
  if (process.env.PUBSUB_EMULATOR_JAR) return process.env.PUBSUB_EMULATOR_JAR;
  if (spawnSync("java", ["-version"]).status !== 0) return undefined;
  return SDK_FOLDERS.map((sdk) => join(sdk, "platform/pubsub-emulator/lib"))
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .find((path) => /cloud-pubsub-emulator.*\.jar$/.test(path));
}

/** Undefined where Java or Google's Pub/Sub emulator is not installed. */
export const EMULATOR_JAR = findJar();

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function startEmulator(project: string) {
  const port = await freePort();
  const java = spawn("java", ["-jar", `${EMULATOR_JAR}`, "--host=127.0.0.1", `--port=${port}`], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  await new Promise<void>((resolve, reject) => {
    let output = "";
    java.stderr.on("data", (chunk) => {
      output = (output + chunk).slice(-2_000);
      if (output.includes("Server started")) resolve();
    });
    java.on("error", reject).on("exit", () => reject(new Error(`The emulator ended: ${output}`)));
  });

  /** Calls its REST interface, at a path below the project. */
  async function call(method: string, path: string, body = {}) {
    const reply = await fetch(`http://127.0.0.1:${port}/v1/projects/${project}/${path}`, {
      method,
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    if (!reply.ok) throw new Error(`${method} ${path}: ${await reply.text()}`);
    return reply.json();
  }

  return { endpoint: `127.0.0.1:${port}`, call, stop: () => void java.kill("SIGKILL") };
}

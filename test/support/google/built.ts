import { fork } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { mkdtemp, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { Agent, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Environment } from "../../../shared/settings.ts";
import { bundleFunctions } from "../../../terraform/bundle.ts";

/** The framework's own command listens on every interface. This serves on 127.0.0.1 alone. */
const SERVE = `import { getTestServer } from "@google-cloud/functions-framework/testing";
await import(process.argv[2]);
const server = getTestServer(process.env.FUNCTION_TARGET);
server.keepAliveTimeout = 0;
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("message", () => process.send(process.cpuUsage()));
process.on("disconnect", () => process.exit());`;

const EMPTY = `import { http } from "@google-cloud/functions-framework";
http("empty", (request, response) => response.status(204).end());`;

export type Built = Awaited<ReturnType<typeof buildFunctions>>;
export type Served = Awaited<ReturnType<Built["serve"]>>;

/** The bundle that is deployed, in a scratch folder. `empty` is a function that does nothing. */
export async function buildFunctions() {
  const folder = await mkdtemp(join(tmpdir(), "wirehouse-functions-"));
  await bundleFunctions(folder);
  const modules = fileURLToPath(new URL("../../../node_modules", import.meta.url));
  await symlink(modules, join(folder, "node_modules"), "junction");
  await writeFile(join(folder, "serve.js"), SERVE);
  await writeFile(join(folder, "empty.js"), EMPTY);
  let launched = 0;

  /** Starts a function as a process of its own, with this environment and no other. */
  async function serve(name: "ingest" | "flatten" | "audit" | "empty", environment: Environment) {
    const logFile = join(folder, `${launched++}.log`);
    const output = openSync(logFile, "w");
    const child = fork(join(folder, "serve.js"), [name === "empty" ? "./empty.js" : "./index.js"], {
      env: { ...environment, FUNCTION_TARGET: name },
      execArgv: [],
      stdio: ["ignore", output, output, "ipc"],
    });
    closeSync(output);
    const log = () => readFile(logFile, "utf8");
    const exit = once(child, "exit");
    const [port] = await Promise.race([once(child, "message"), exit.then(() => [])]);
    if (!port) throw new Error(`${name} did not start: ${await log()}`);
    const url = `http://127.0.0.1:${port}/`;
    const agent = new Agent({ keepAlive: true });

    return {
      url,
      log,
      /** Posts JSON, or a value as JSON, and gives the status. */
      post: (body: unknown, headers = {}) =>
        new Promise<number | undefined>((resolve, reject) => {
          const options = {
            method: "POST",
            agent,
            headers: { "content-type": "application/json", ...headers },
          };
          request(url, options, (reply) =>
            reply.resume().on("end", () => resolve(reply.statusCode)),
          )
            .on("error", reject)
            .end(typeof body === "string" ? body : JSON.stringify(body));
        }),
      async cpuMs() {
        child.send("cpu");
        const [{ user, system }] = await once(child, "message");
        return (user + system) / 1000;
      },
      async stop() {
        agent.destroy();
        child.kill("SIGKILL");
        await exit;
      },
    };
  }

  return { serve, remove: () => rm(folder, { recursive: true }) };
}

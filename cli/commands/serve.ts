import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { ServiceError } from "../../shared/errors.ts";
import { openLocal } from "../local/index.ts";
import { openPipeline, type PipelineOptions } from "../pipeline.ts";
import { routes } from "../serve/routes.ts";
import { closer } from "../serve/shutdown.ts";
import { uploadAuditor } from "../serve/uploads.ts";
import { watchFolder } from "../serve/watch.ts";
import { systemReason } from "../system-errors.ts";
import { print, warn } from "../terminal.ts";

interface Options extends PipelineOptions {
  readonly port: number;
  readonly uploads?: string;
  readonly blacklist?: string;
}

export async function run(_: unknown, options: Options): Promise<number> {
  const {
    data,
    uploads = join(data, "uploads"),
    blacklist = join(data, "blacklist.txt"),
  } = options;
  const local = openLocal(data);
  const auditUpload = uploadAuditor(local, { uploads, blacklist }, options.environment);
  const server = createServer(routes(await openPipeline(local, options)));
  const close = closer(server);
  // A warehouse that cannot be opened should stop the start, and not each request.
  await local.database.write(async () => {});
  mkdirSync(uploads, { recursive: true });
  const address = await listen(server, options.port);

  // A second Ctrl-C ends it at once. That loses nothing either: no reply precedes its rows.
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  const watching = watchFolder(uploads, auditUpload, stop.signal);
  await print(`Listening on ${address}

  Publish  curl --data-binary @payment.fin ${address}/messages
  Audit    put a CSV in ${uploads}; the blacklist is ${blacklist}
  Query    wirehouse query "FROM payments", in another terminal

`);

  if (!stop.signal.aborted) await once(stop.signal, "abort");
  warn("finishing the work in hand; Ctrl-C again stops at once");
  await Promise.all([close(), watching]);
  await local.database.release();
  return 0;
}

async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    throw new ServiceError(`port ${port} cannot be used (${systemReason(error)}): give --port`);
  }
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { buildFunctions } from "../support/google/built.ts";
import { loopbackStorage } from "../support/google/storage.ts";
import { createTraffic, serveJsonApi } from "../support/google/traffic.ts";
import { startGoogle } from "../support/google.ts";
import { peakMegabytes, TELL_PEAK } from "./peak-memory.ts";

/** The deployed bundle, with Google's clients, audits a file from loopback services. */
export async function deployedAudit(csv: string, blacklist: string) {
  const google = await startGoogle();
  const storage = loopbackStorage();
  const server = await serveJsonApi(createTraffic(), discardingStaged(storage, google));
  const built = await buildFunctions();
  try {
    storage.put("blacklist", "blacklist.txt", readFileSync(blacklist));
    const upload = storage.put("uploads", "transactions.csv", readFileSync(csv));
    const environment = { ...google.environment, STORAGE_EMULATOR_HOST: server.endpoint };
    const audit = await built.serve("audit", { ...environment, ...TELL_PEAK });
    const status = await audit.post(upload, {
      "ce-type": "google.cloud.storage.object.v1.finalized",
    });
    await sleep(1000);
    await audit.stop();
    if (status !== 204) throw new Error(await audit.log());
    return {
      records: Number(google.rows("audit_runs")[0].total),
      peak: peakMegabytes(await audit.log()),
    };
  } finally {
    server.stop();
    google.stop();
    await built.remove();
  }
}

/** The staged gigabytes are checksummed but not kept, so the load job finds an empty object. */
function discardingStaged(storage, google) {
  const md5 = createHash("md5");
  return (request) => {
    const route = storage.route(request);
    const name = /staging\/.*/.exec(route.target)?.[0];
    if (route.method !== "objects.upload" || !name) return route;
    const serve = () => {
      md5.update(request.body);
      const [, last, total] = /-(\d+)\/(.+)/.exec(request.headers["content-range"]);
      if (total === "*") return { status: 308, headers: { range: `bytes=0-${last}` } };
      return { json: { ...google.upload("work", name, ""), md5Hash: md5.digest("base64") } };
    };
    return { ...route, serve };
  };
}

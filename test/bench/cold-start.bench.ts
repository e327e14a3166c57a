import { generateMt } from "../../cli/generate/mt.ts";
import { seeded } from "../../cli/generate/random.ts";
import { generateTransaction, TRANSACTIONS_HEADER } from "../../cli/generate/transactions.ts";
import { type Built, buildFunctions } from "../support/google/built.ts";
import { message } from "../support/google/messages.ts";
import { type Google, pushBody, startGoogle } from "../support/google.ts";
import { type Figure, race } from "./measure.ts";

/** From launching the process to its answer, with the work done and stored. */
export async function figures(): Promise<Figure[]> {
  // Jobs and queries end at once, since the service's time is not ours.
  const [google, built] = await Promise.all([startGoogle({ jobMs: 0 }), buildFunctions()]);
  const random = seeded(1);
  google.upload("blacklist", "blacklist.txt", "MER-0666\n");
  const mt = pushBody(message(generateMt(random, 1)));
  const csv = `${TRANSACTIONS_HEADER}\n${generateTransaction(random, 1)}\n`;
  const functions = [
    { name: "ingest", atMost: 3, body: () => mt },
    { name: "flatten", atMost: 2, body: () => pushBody(google.published("parsed")[0]) },
    { name: "audit", atMost: 2, body: () => newUpload(google, csv) },
  ] as const;

  async function firstReply(name: Parameters<Built["serve"]>[0], body: object) {
    const served = await built.serve(name, google.environment);
    const status = await served.post(body);
    void served.stop();
    if (status !== 204) throw new Error(`${name} answered ${status}: ${await served.log()}`);
  }

  try {
    const results: Figure[] = [];
    for (const { name, atMost, body } of functions) {
      const times = await race(
        { ours: () => firstReply(name, body()), baseline: () => firstReply("empty", mt) },
        // The first round also adds flatten's columns.
        { rounds: 9, warmUp: 1 },
      );
      const work = `Cold start of ${name} to its first reply`;
      results.push({ work, ...times, baselineName: "an empty function", atMost });
    }
    return results;
  } finally {
    google.stop();
    await built.remove();
  }
}

function newUpload(google: Google, csv: string) {
  const data = google.upload("uploads", "transactions.csv", csv);
  return { specversion: "1.0", type: "google.cloud.storage.object.v1.finalized", data };
}

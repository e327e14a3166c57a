import { buildFunctions, type Served } from "../support/google/built.ts";
import { deliverAll } from "../support/google/instances.ts";
import { mixedMessages } from "../support/google/messages.ts";
import { pushBody, startGoogle } from "../support/google.ts";
import { type Figure, race } from "./measure.ts";

const MESSAGES = 4_000;
const ROUNDS = { rounds: 5, warmUp: 2 };

export async function figures(): Promise<Figure[]> {
  const bodies = mixedMessages(MESSAGES, 1).map((message) => JSON.stringify(pushBody(message)));
  const [google, built] = await Promise.all([startGoogle(), buildFunctions()]);
  const ingest = await built.serve("ingest", google.environment);
  const empty = await built.serve("empty", {});
  const push = (served: Served) => () =>
    deliverAll(bodies, async (body) => {
      const status = await served.post(body);
      if (status !== 204) throw new Error(`The answer was ${status}: ${await served.log()}`);
    });

  try {
    const times = await race({ ours: push(ingest), baseline: push(empty) }, ROUNDS);
    const pushed = MESSAGES * (ROUNDS.rounds + ROUNDS.warmUp);
    const calls = google.calls.filter(({ service }) => service === "bigquery").length;
    return [
      {
        work: "ingest over HTTP",
        note: "mixed messages, 80 in flight",
        ours: (MESSAGES / times.ours) * 1000,
        baseline: (MESSAGES / times.baseline) * 1000,
        baselineName: "an empty handler",
        unit: "messages/s",
        atLeast: 0.4,
      },
      {
        work: "ingest's processor time for a message",
        note: "without the sender and the loopback services, which share the machine",
        ours: ((await ingest.cpuMs()) / pushed) * 1000,
        baseline: ((await empty.cpuMs()) / pushed) * 1000,
        baselineName: "an empty handler",
        unit: "µs",
      },
      {
        work: "BigQuery calls in that run",
        ours: calls,
        baseline: pushed / 20,
        baselineName: "one for 20 messages",
        unit: "calls",
        atMost: 1,
      },
    ];
  } finally {
    await Promise.all([ingest.stop(), empty.stop()]);
    google.stop();
    await built.remove();
  }
}

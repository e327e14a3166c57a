import { setTimeout as sleep } from "node:timers/promises";
import { seeded } from "../../../cli/generate/random.ts";
import { ServiceError } from "../../../shared/errors.ts";
import type { Message } from "../../../shared/events.ts";
import type { Google } from "../google.ts";
import { type Handler, startInstance } from "./instances.ts";
import { relayTo } from "./relay.ts";
import type { Call, Fault } from "./traffic.ts";

type FunctionName = keyof typeof startInstance;
/** Stands between a delivery and its handler, so that a test can plant a bug there. */
export type Tampering = Partial<Record<FunctionName, (handler: Handler) => Handler>>;

const INSTANCES = 2;
const IN_FLIGHT = 80;
const MAX_DELIVERIES = 100;
const FAULTY_CALLS = 0.15;
/** In packets sent. */
const LONGEST_LIFE = 200;

const EVERYWHERE: Fault[] = [
  { status: 500, reason: "internalError" },
  { status: 503, reason: "backendError" },
  "lostReply",
];
const RATE_LIMIT = { status: 403, reason: "rateLimitExceeded" };
const BY_METHOD: Partial<Record<Call["method"], Fault[]>> = {
  "tabledata.insertAll": [
    RATE_LIMIT,
    { status: 404, reason: "notFound" },
    { rowReason: "stopped" },
    { rowReason: "backendError" },
  ],
  "tables.patch": [RATE_LIMIT],
  "jobs.insert": [RATE_LIMIT, { jobReason: "jobBackendError" }, { jobReason: "quotaExceeded" }],
  "topics.publish": [{ status: 429, reason: "resourceExhausted" }],
};

/**
 * Pushes the messages through two instances of each function while everything goes wrong, until
 * every delivery is acknowledged. It returns how often each kind of trouble struck.
 */
export async function runInChaos(
  google: Google,
  messages: Message[],
  { seed, tampering = {} }: { seed: number; tampering?: Tampering },
) {
  const random = seeded(seed);
  const struck: Record<string, number> = {};
  const note = (trouble: string) => {
    struck[trouble] = (struck[trouble] ?? 0) + 1;
  };

  // A method's faults take turns, so that none is left out by chance.
  const turns = new Map<string, number>();
  google.inject(({ method }) => {
    if (!random.chance(FAULTY_CALLS)) return undefined;
    const faults = [...(BY_METHOD[method] ?? []), ...EVERYWHERE];
    const turn = turns.get(method) ?? 0;
    turns.set(method, turn + 1);
    const fault = faults[turn % faults.length];
    note(typeof fault === "string" ? fault : Object.values(fault).join(" "));
    return fault;
  });

  const waiting = { ingest: [], flatten: [] } as Record<FunctionName, [Message, number][]>;
  let unacknowledged = 0;
  const enqueue = (name: FunctionName, message: Message) => {
    const copies = random.chance(0.05) ? 2 : 1;
    if (copies > 1) note("duplicate");
    for (let copy = 0; copy < copies; copy++) waiting[name].unshift([message, 1]);
    unacknowledged += copies;
  };
  for (const message of messages) enqueue("ingest", message);
  google.onPublish((message) => enqueue("flatten", message));

  // Work that was acknowledged early must have its chance, so that only a fault can lose it.
  let atWork = 0;
  const equip = (name: FunctionName) => (handler: Handler) => {
    const counted: Handler = (message) => {
      atWork++;
      return handler(message).finally(() => atWork--);
    };
    return tampering[name]?.(counted) ?? counted;
  };

  async function serve(name: FunctionName) {
    const launch = (life: number) =>
      mortal(google, name, life, equip(name), () => {
        note(`${name} killed`);
        instance = launch(random.int(1, LONGEST_LIFE));
      });
    // The first dies with its first packet, when none of its work can be complete.
    let instance = launch(1);
    const push = async () => {
      while (unacknowledged + atWork > 0) {
        // Reordering: any of the next 200.
        const [next] = waiting[name].splice(-random.int(1, 200), 1);
        if (!next) {
          await sleep(50);
          continue;
        }
        const [message, attempt] = next;
        if (await (await instance)(message)) unacknowledged--;
        else if (attempt < MAX_DELIVERIES) waiting[name].push([message, attempt + 1]);
        else throw new Error(`${name} never took message ${message.id}`);
      }
    };
    await Promise.all(Array.from({ length: IN_FLIGHT }, push));
  }

  const names = Array<FunctionName[]>(INSTANCES).fill(["ingest", "flatten"]).flat();
  await Promise.all(names.map(serve));
  return struck;
}

/** An instance that dies on sending its last packet. It says whether it acknowledged a message. */
async function mortal(
  google: Google,
  name: FunctionName,
  packets: number,
  equip: (handler: Handler) => Handler,
  onDeath: () => void,
) {
  const unanswered = new Set<(acknowledged: boolean) => void>();
  let left = packets;
  const age = () => {
    if (--left !== 0) return;
    bigquery.cut();
    pubsub.cut();
    for (const answer of unanswered) answer(false);
    onDeath();
  };
  const bigquery = await relayTo(google.environment.BIGQUERY_EMULATOR_HOST, age);
  const pubsub = await relayTo(google.environment.PUBSUB_EMULATOR_HOST, age);
  const handle = equip(
    startInstance[name](google, {
      bigquery: { endpoint: bigquery.endpoint },
      pubsub: { endpoint: pubsub.endpoint },
    }),
  );

  return (message: Message) =>
    new Promise<boolean>((answer, reject) => {
      if (left <= 0) return answer(false);
      unanswered.add(answer);
      handle(message)
        .then(
          () => answer(true),
          (error) => (error instanceof ServiceError ? answer(false) : reject(error)),
        )
        .finally(() => unanswered.delete(answer));
    });
}

import { groupCommit } from "../group-commit.ts";
import type { Outgoing, Publisher } from "../ports.ts";
import type { Settings } from "../settings.ts";
import { batches, halves, sendAll } from "./batches.ts";
import {
  asGoogleError,
  type Connection,
  GoogleError,
  hasStatus,
  lazily,
  persist,
  TIMEOUT_MS,
} from "./calls.ts";
import { connectPublisher } from "./pubsub-client.ts";

/** Pub/Sub takes 1,000 messages and 10 MB in a request. */
const REQUEST_LIMITS = { count: 1_000, bytes: 9_500_000 };
/** More than the wire format adds to a message or to an attribute. */
const FRAMING_BYTES = 16;

/** The gRPC codes that publishing meets, with their HTTP statuses. */
const STATUSES: Readonly<Record<number, readonly [string, number]>> = {
  1: ["CANCELLED", 503],
  3: ["INVALID_ARGUMENT", 400],
  4: ["DEADLINE_EXCEEDED", 504],
  5: ["NOT_FOUND", 404],
  7: ["PERMISSION_DENIED", 403],
  8: ["RESOURCE_EXHAUSTED", 429],
  9: ["FAILED_PRECONDITION", 412],
  10: ["ABORTED", 503],
  13: ["INTERNAL", 500],
  14: ["UNAVAILABLE", 503],
  16: ["UNAUTHENTICATED", 401],
};

interface Caller {
  readonly messages: readonly Outgoing[];
  trouble?: unknown;
}

interface Entry {
  readonly caller: Caller;
  readonly message: Outgoing;
  readonly bytes: number;
}

/** Concurrent callers share requests, and each is answered by its own messages' outcome. */
export function pubSubPublisher(
  { project_id }: Settings<"project_id">,
  topic: string,
  connection: Connection = {},
): Publisher {
  const name = topic.startsWith("projects/") ? topic : `projects/${project_id}/topics/${topic}`;
  const endpoint = connection.endpoint ?? process.env.PUBSUB_EMULATOR_HOST;
  const client = lazily(() => connectPublisher(project_id, endpoint));
  // The client's own retries go on for ten minutes.
  const options = { isBundling: false, retry: null, timeout: connection.timeoutMs ?? TIMEOUT_MS };

  async function request(messages: Outgoing[]): Promise<void> {
    try {
      await (await client()).publish({ topic: name, messages }, options);
    } catch (error) {
      throw fromGrpc(`Pub/Sub: publishing to ${name}`, error);
    }
  }

  async function send(entries: Entry[]): Promise<void> {
    try {
      await persist(connection, () => request(entries.map(({ message }) => message)));
    } catch (error) {
      const shared = entries.some(({ caller }) => caller !== entries[0]?.caller);
      if (shared && hasStatus(error, 400)) for (const half of halves(entries)) await send(half);
      else for (const { caller } of entries) caller.trouble ??= error;
    }
  }

  const commit = groupCommit(async (callers: Caller[]) => {
    await sendAll(batches(entriesOf(callers), REQUEST_LIMITS), send);
    return callers;
  });

  return {
    async publish(messages) {
      if (messages.length === 0) return;
      const { trouble } = await commit({ messages });
      if (trouble) throw trouble;
    },
  };
}

function* entriesOf(callers: readonly Caller[]): Generator<Entry> {
  for (const caller of callers) {
    for (const { data, attributes } of caller.messages) {
      if (caller.trouble) break;
      let bytes = data.length + FRAMING_BYTES;
      for (const [key, value] of Object.entries(attributes)) {
        bytes += Buffer.byteLength(key + value) + FRAMING_BYTES;
      }
      yield { caller, message: { data, attributes }, bytes };
    }
  }
}

function fromGrpc(doing: string, error: unknown): GoogleError {
  const { code = -1, details, message } = error as { code?: number; details?: string } & Error;
  const [reason, status] = STATUSES[code] ?? [];
  return reason
    ? new GoogleError(doing, { status, reason, detail: details })
    : asGoogleError(doing, { message });
}

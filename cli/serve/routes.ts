import { randomUUID } from "node:crypto";
import type { IncomingMessage, RequestListener } from "node:http";
import { messageOf } from "../../shared/errors.ts";
import { MAX_PAYLOAD_BYTES } from "../../shared/limits.ts";
import { errorFacts } from "../../shared/logging.ts";
import type { Outgoing } from "../../shared/ports.ts";
import { localPayload } from "../payloads.ts";
import type { Pipeline } from "../pipeline.ts";
import { counted, print, terminalLog } from "../terminal.ts";
import { publishedMessages, Refused, rawMessage, requireOwnOrigin } from "./requests.ts";

/** What became of one published message. */
interface Receipt {
  message_id: string;
  messages: number;
  events: number;
  failures: { row_id: string; error_code: string; error_reason: string }[];
}

const PUBLISH = /^\/v1\/projects\/[^/]+\/topics\/[^/]+(?::|%3A)publish$/i;
const RAW = /^\/(?:messages)?$/;
const ROUTES = ["POST /messages", "POST /v1/projects/PROJECT/topics/TOPIC:publish"];

/** Answers a publisher only once all that it sent is stored, if only as a failed row. */
export function routes(pipeline: Pipeline): RequestListener {
  /** `place` is its place in the request, which keeps equal messages of one request apart. */
  async function store({ data, attributes }: Outgoing, place = 0): Promise<Receipt> {
    const receipt: Receipt = { message_id: randomUUID(), messages: 0, events: 0, failures: [] };
    const content = { open: () => [data], limit: MAX_PAYLOAD_BYTES };
    const payload = await localPayload(content, receipt.message_id, attributes, place);
    await pipeline.ingest(payload, ({ messages, events, failures }) => {
      receipt.messages += messages;
      receipt.events += events;
      for (const { rowId, error } of failures) {
        receipt.failures.push({
          row_id: rowId,
          error_code: error.code,
          error_reason: error.message,
        });
      }
    });
    await print(describe(receipt));
    return receipt;
  }

  async function answer(request: IncomingMessage): Promise<object> {
    requireOwnOrigin(request);
    const url = new URL(request.url ?? "/", "http://127.0.0.1");
    if (request.method === "POST" && PUBLISH.test(url.pathname)) {
      const receipts = await Promise.all((await publishedMessages(request)).map(store));
      return { messageIds: receipts.map(({ message_id }) => message_id) };
    }
    if (request.method === "POST" && RAW.test(url.pathname)) {
      return store(await rawMessage(request, url));
    }
    if (request.method === "GET" && url.pathname === "/") return { routes: ROUTES };
    throw new Refused(404, `there is no such route; there are ${ROUTES.join(" and ")}`);
  }

  return async (request, response) => {
    const reply = (status: number, body: object): void => {
      response.writeHead(status, { "content-type": "application/json" });
      response.end(`${JSON.stringify(body)}\n`);
    };
    try {
      reply(200, await answer(request));
    } catch (error) {
      // Its sender hung up half-way, so nothing was read and nobody is waiting.
      if (request.errored) return;
      const code = error instanceof Refused ? error.status : 503;
      if (code === 503) terminalLog("ERROR", "a request was not stored", errorFacts(error));
      // A client that is still sending would otherwise miss the reply.
      request.resume();
      reply(code, { error: { code, message: messageOf(error) } });
    }
  };
}

/** Counts and codes only: this is a log. */
function describe({ message_id, messages, events, failures }: Receipt): string {
  const codes = [...new Set(failures.map(({ error_code }) => ` [${error_code}]`))].join("");
  const stored = `${counted(messages, "bank message")}, ${counted(events, "event")}`;
  return `${message_id}: ${stored}, ${failures.length} failed${codes}\n`;
}

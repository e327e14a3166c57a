import { setTimeout as sleep } from "node:timers/promises";
import { InputError, ServiceError } from "../../shared/errors.ts";
import { isJsonObject, type Json, type JsonObject, parseJson } from "../../shared/json.ts";
import { sizeName } from "../../shared/limits.ts";

/** Throws an InputError only when Swiftflow refuses this message; else a ServiceError. */
export type SwiftflowCall = (route: "nested" | "example", data: string) => Promise<JsonObject>;

interface Connection {
  readonly endpoint: string;
  readonly token: string | undefined;
  readonly timeoutMs: number;
}
interface Reply {
  readonly status: number;
  readonly body: string;
}

const MAX_REPLY_BYTES = 64 * 1024 * 1024;
const RETRY_AFTER_MS = [200, 1000];
// The error replies are not documented. These are the statuses that HTTP gives to bad content.
const REFUSALS = [400, 413, 422];

export function swiftflowClient(connection: Connection): SwiftflowCall {
  return async (route, data) => {
    for (const delay of RETRY_AFTER_MS) {
      const reply = await post(connection, route, data).catch(() => undefined);
      if (reply && reply.status !== 429 && reply.status < 500) return documentIn(reply);
      await sleep(delay);
    }
    return documentIn(await post(connection, route, data));
  };
}

// fetch keeps its connections alive between calls.
async function post(connection: Connection, route: string, data: string): Promise<Reply> {
  const { endpoint, token, timeoutMs } = connection;
  const url = new URL(endpoint);
  url.pathname = `${url.pathname.replace(/\/+$/, "")}/${route}`;
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json", ...(token && bearer(token)) },
      body: JSON.stringify({ data }),
      // A redirect would take the bank's message to an address that nobody chose.
      redirect: "manual",
      signal: AbortSignal.timeout(timeoutMs),
    });
    return { status: response.status, body: await boundedText(response) };
  } catch (error) {
    if (error instanceof ServiceError) throw error;
    const { name, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    const problem =
      name === "TimeoutError"
        ? `gave no answer in ${timeoutMs / 1000} s`
        : `could not be reached (${cause?.code ?? name})`;
    throw new ServiceError(`Swiftflow at ${url.host} ${problem}`);
  }
}

function bearer(token: string): { authorization: string } {
  return { authorization: `Bearer ${token}` };
}

async function boundedText({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) {
      throw new ServiceError(`Swiftflow's reply passes the limit of ${sizeName(MAX_REPLY_BYTES)}`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function documentIn({ status, body }: Reply): JsonObject {
  // A web page comes from a proxy or from another server, which has not judged the message.
  if (REFUSALS.includes(status) && !/^\s*<(?:!doctype|html)/i.test(body)) {
    const reason = `Swiftflow refused the message (HTTP ${status}): ${body.slice(0, 500)}`;
    throw new InputError("swiftflow_refused", reason);
  }
  if (status < 200 || status > 299) {
    const advice = status === 429 || status >= 500 ? "" : ": check its endpoint and token";
    throw new ServiceError(`Swiftflow answered HTTP ${status}${advice}`);
  }
  const reply = jsonOrNull(body);
  const data = isJsonObject(reply) ? reply.data : undefined;
  const document = typeof data === "string" ? jsonOrNull(data) : data;
  if (isJsonObject(document)) return document;
  throw new ServiceError("Swiftflow's reply holds no document: check its endpoint");
}

function jsonOrNull(text: string): Json {
  try {
    return parseJson(text);
  } catch {
    return null;
  }
}

import type { IncomingMessage } from "node:http";
import { gunzipSync } from "node:zlib";
import { MAX_PAYLOAD_BYTES, sizeName } from "../../shared/limits.ts";
import type { Attributes, Outgoing } from "../../shared/ports.ts";

/** A request that is answered with this status, and from which nothing is stored. */
export class Refused extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

// Base64 makes four bytes of three, and the JSON around it needs a little more.
const MAX_PUBLISH_BYTES = MAX_PAYLOAD_BYTES * 1.5;
const BASE64 = /^[\w+/-]*={0,2}$/;

/**
 * Any web page can post to 127.0.0.1, but its browser then names the page's origin. A page that
 * has pointed its own name at 127.0.0.1 shows in the Host.
 */
export function requireOwnOrigin({ headers: { host = "", origin } }: IncomingMessage): void {
  const isOwnHost = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i.test(host);
  if (isOwnHost && (origin === undefined || origin === `http://${host}`)) return;
  throw new Refused(403, "a web page of another origin may not use this server");
}

/** The body as the message, and the address's parameters as its attributes. */
export async function rawMessage(request: IncomingMessage, url: URL): Promise<Outgoing> {
  const data = await bodyOf(request, MAX_PAYLOAD_BYTES);
  return { data, attributes: Object.fromEntries(url.searchParams) };
}

/** The messages in the body of Pub/Sub's `topics.publish`. */
export async function publishedMessages(request: IncomingMessage): Promise<Outgoing[]> {
  const body = await bodyOf(request, MAX_PUBLISH_BYTES);
  let messages: unknown;
  try {
    const isPacked = request.headers["content-encoding"] === "gzip";
    const json = isPacked ? gunzipSync(body, { maxOutputLength: MAX_PUBLISH_BYTES }) : body;
    messages = JSON.parse(json.toString()).messages;
  } catch {
    // Refused below, like any other body that has no messages.
  }
  if (Array.isArray(messages) && messages.length > 0) return messages.map(publishedMessage);
  throw new Refused(400, 'the body must be JSON like {"messages": [{"data": "BASE64"}]}');
}

function publishedMessage(message: unknown, index: number): Outgoing {
  const { data = "", attributes = {} } = Object(message) as Record<string, unknown>;
  const wrong = (problem: string): Refused => new Refused(400, `messages[${index}] ${problem}`);
  // Node would decode anything, and drop what is not base64.
  const base64 = typeof data === "string" ? data.replace(/\s/g, "") : "?";
  if (!BASE64.test(base64) || base64.length % 4 === 1) throw wrong("has data that is not base64");
  if (!isAttributes(attributes)) throw wrong("has attributes that are not strings by name");
  if (!base64 && Object.keys(attributes).length === 0) throw wrong("has no data and no attribute");
  return { data: Buffer.from(base64, "base64"), attributes };
}

function isAttributes(value: unknown): value is Attributes {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return Object.entries(value).every(
    ([name, text]) => typeof text === "string" && name.isWellFormed() && text.isWellFormed(),
  );
}

async function bodyOf(request: IncomingMessage, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > limit) {
      throw new Refused(413, `the request passes the limit of ${sizeName(MAX_PAYLOAD_BYTES)}`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

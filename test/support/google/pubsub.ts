import { once } from "node:events";
import { constants, createServer, type ServerHttp2Stream } from "node:http2";
import type { AddressInfo, Socket } from "node:net";
import { protos } from "@google-cloud/pubsub";
import type { Message } from "../../../shared/events.ts";
import type { Outgoing } from "../../../shared/ports.ts";
import { ApiError, type Call, invalid, type Traffic } from "./traffic.ts";

const { PublishRequest, PublishResponse } = protos.google.pubsub.v1;
const GRPC_CODES = { 400: 3, 403: 7, 404: 5, 429: 8, 500: 13, 503: 14 };
const FRAME_HEADER_BYTES = 5;

export interface Published extends Message {
  /** The short name. */
  topic: string;
  data: Buffer;
}

function check({ data, attributes }: Outgoing) {
  const entries = Object.entries(attributes);
  if (data.length === 0 && entries.length === 0) throw invalid("The message is empty");
  if (entries.length > 100) throw invalid("There are too many attributes");
  for (const [key, value] of entries) {
    if (
      !key ||
      /^goog/i.test(key) ||
      Buffer.byteLength(key) > 256 ||
      Buffer.byteLength(value) > 1024
    ) {
      throw invalid(`The attribute "${key}" is not allowed`);
    }
  }
}

/** The one gRPC method Publish, with Pub/Sub's limits. Every topic exists. */
export async function startPubSub(traffic: Traffic) {
  const messages: Published[] = [];
  const listeners = new Set<(message: Published) => void>();

  async function publish(body: Buffer) {
    const request = PublishRequest.decode(body);
    const [, topic] = /^projects\/[^/]+\/topics\/([^/]+)$/.exec(request.topic) ?? [];
    const count = request.messages.length;
    const call: Call = { service: "pubsub", method: "topics.publish", target: topic, count };
    const fault = await traffic.admit(call);
    if (!topic) throw invalid("Invalid resource name");
    if (body.length > 10_000_000) throw invalid("Request payload size exceeds the limit");
    if (count === 0 || count > 1_000) throw invalid("Wrong number of messages");
    const publishTime = new Date().toISOString();
    const published = request.messages.map(({ data, attributes }, index) => ({
      topic,
      id: String(messages.length + index + 1),
      publishTime,
      data: Buffer.from(data ?? ""),
      attributes: { ...attributes },
    }));
    published.forEach(check);
    messages.push(...published);
    for (const listener of listeners) published.forEach(listener);
    const messageIds = published.map(({ id }) => id);
    return fault === "lostReply" ? undefined : PublishResponse.encode({ messageIds }).finish();
  }

  async function answer(stream: ServerHttp2Stream, frame: Buffer) {
    const headers = { ":status": 200, "content-type": "application/grpc" };
    try {
      const reply = await publish(frame.subarray(FRAME_HEADER_BYTES));
      if (!reply || stream.destroyed) return stream.close(constants.NGHTTP2_INTERNAL_ERROR);
      const header = Buffer.alloc(FRAME_HEADER_BYTES);
      header.writeUInt32BE(reply.length, 1);
      stream.respond(headers, { waitForTrailers: true });
      stream.once("wantTrailers", () => stream.sendTrailers({ "grpc-status": 0 }));
      stream.end(Buffer.concat([header, reply]));
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      const status = {
        "grpc-status": GRPC_CODES[error.status],
        "grpc-message": encodeURI(error.message),
      };
      if (!stream.destroyed) stream.respond({ ...headers, ...status }, { endStream: true });
    }
  }

  const sockets = new Set<Socket>();
  const server = createServer({ maxSessionMemory: 1_000 });
  server.on("connection", (socket) => sockets.add(socket));
  server.on("stream", (stream: ServerHttp2Stream) => {
    const chunks: Buffer[] = [];
    // A client may go away in the middle of a call.
    stream.on("error", () => {});
    stream.on("data", (chunk: Buffer) => chunks.push(chunk));
    stream.on("end", () => {
      const frame = Buffer.concat(chunks);
      const whole =
        frame.length > FRAME_HEADER_BYTES &&
        frame.readUInt32BE(1) === frame.length - FRAME_HEADER_BYTES;
      if (whole) void answer(stream, frame);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    endpoint: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    messages,
    listeners,
    stop() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

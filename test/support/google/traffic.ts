import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

export type Method =
  | `tables.${"get" | "patch" | "insert" | "delete"}`
  | "tabledata.insertAll"
  | `jobs.${"insert" | "get" | "query" | "getQueryResults"}`
  | `objects.${"get" | "download" | "startUpload" | "upload" | "delete"}`
  | "topics.publish";

/** One line of the call log. */
export interface Call {
  service: "bigquery" | "storage" | "pubsub";
  method: Method;
  /** The table, object, topic or job. */
  target?: string;
  /** Rows streamed, or messages published. */
  count?: number;
  /** The configuration of a load job. */
  load?: Record<string, unknown>;
  status?: number;
}

export type Fault =
  /** Nothing is done, and this error is the answer. */
  | { status: number; reason: string; message?: string }
  /** The work is done, and then the connection breaks. */
  | "lostReply"
  /** Nothing is done, and no answer ever comes. */
  | "silence"
  /** A download ends halfway. */
  | "cutOff"
  /** insertAll stores every second row, and lists the others with this reason. */
  | { rowReason: string }
  /** The job is accepted, and later fails. */
  | { jobReason: string; message?: string };

/** Sees each call before it is served. It may take its time, which delays the call. */
export type FaultRule = (call: Call) => Fault | undefined | Promise<Fault | undefined>;

export class ApiError extends Error {
  readonly status: number;
  readonly reason: string;

  constructor(status: number, reason: string, message = reason) {
    super(message);
    this.status = status;
    this.reason = reason;
  }
}

export const invalid = (message: string) => new ApiError(400, "invalid", message);
export const notFound = (what: string) => new ApiError(404, "notFound", `Not found: ${what}`);

/** The call log and the faults, which the three services share. */
export function createTraffic() {
  const calls: Call[] = [];
  const rules = new Set<FaultRule>();
  const inject = (rule: FaultRule) => {
    rules.add(rule);
    return () => void rules.delete(rule);
  };
  return {
    calls,
    /** Applies a rule to every call, until the function that it returns is called. */
    inject,
    failNext(method: Method, fault: Fault, times = 1) {
      let left = times;
      return inject((call) => (call.method === method && left-- > 0 ? fault : undefined));
    },
    /** Logs a call, and throws or returns its fault. */
    async admit(call: Call) {
      calls.push(call);
      for (const rule of rules) {
        const fault = await rule(call);
        if (typeof fault === "object" && "status" in fault) {
          throw new ApiError(fault.status, fault.reason, fault.message);
        }
        if (fault === "silence") await new Promise(() => {});
        if (fault) return fault;
      }
      return undefined;
    },
  };
}
export type Traffic = ReturnType<typeof createTraffic>;

export interface Request {
  verb: string;
  path: string;
  query: URLSearchParams;
  headers: IncomingMessage["headers"];
  body: Buffer;
}
export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  json?: unknown;
  bytes?: Buffer;
}
/** What a request is, and how to serve it. */
export type Route = Call & { serve: (fault?: Fault) => Reply };

export async function serveJsonApi(traffic: Traffic, route: (request: Request) => Route) {
  async function answer(request: Request, response: ServerResponse) {
    let call: Call | undefined;
    let fault: Fault | undefined;
    let reply: Reply;
    try {
      if (request.headers.authorization) throw invalid("Credentials were sent to a test server");
      const { serve, ...described } = route(request);
      call = described;
      fault = await traffic.admit(call);
      reply = serve(fault);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      const { status, reason, message } = error;
      reply = { status, json: { error: { code: status, message, errors: [{ reason, message }] } } };
    }
    const { status = 200, headers, json, bytes = Buffer.from(JSON.stringify(json) ?? "") } = reply;
    if (call) call.status = status;
    if (fault === "lostReply") return void response.destroy();
    const type = json ? { "Content-Type": "application/json; charset=UTF-8" } : {};
    response.writeHead(status, { ...type, "Content-Length": bytes.length, ...headers });
    if (fault !== "cutOff") return void response.end(bytes);
    response.write(bytes.subarray(0, bytes.length / 2), () => response.destroy());
  }

  const server = createServer({ keepAliveTimeout: 600_000 }, (incoming, response) => {
    const chunks: Buffer[] = [];
    incoming.on("data", (chunk) => chunks.push(chunk));
    incoming.on("end", () => {
      const { pathname: path, searchParams: query } = new URL(incoming.url ?? "", "http://host");
      const { method: verb = "", headers } = incoming;
      void answer({ verb, path, query, headers, body: Buffer.concat(chunks) }, response);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    endpoint: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    connections: () => new Promise((resolve) => server.getConnections((_, n) => resolve(n))),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

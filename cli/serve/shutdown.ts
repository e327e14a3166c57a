import { once } from "node:events";
import type { IncomingMessage, Server } from "node:http";

const SWEEP_MS = 50;
const GRACE_MS = 2000;

/** Gives a function that closes the server, once it has answered every request that came whole. */
export function closer(server: Server): () => Promise<void> {
  const unanswered = new Set<IncomingMessage>();
  server.prependListener("request", (request, response) => {
    unanswered.add(request);
    response.once("close", () => unanswered.delete(request));
    // A busy client would otherwise keep its connection, and the server, alive for good.
    if (!server.listening) response.setHeader("connection", "close");
  });

  return async () => {
    const deadline = performance.now() + GRACE_MS;
    const sweep = setInterval(() => {
      const isWorking = [...unanswered].some(({ complete }) => complete);
      if (isWorking || performance.now() < deadline) server.closeIdleConnections();
      else server.closeAllConnections();
    }, SWEEP_MS);
    await once(server.close(), "close");
    clearInterval(sweep);
  };
}

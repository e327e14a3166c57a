import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/**
 * One instance's line to a loopback service. Once it is cut, nothing more of that instance gets
 * through, and what was on its way is left as it stands: half sent, or done and unanswered.
 */
export async function relayTo(endpoint: string, onSend: () => void) {
  const port = Number(endpoint.split(":").at(-1));
  const sockets = new Set<Socket>();
  let isCut = false;
  const server = createServer({ noDelay: true }, (client) => {
    if (isCut) return void client.destroy();
    const service = connect({ port, host: "127.0.0.1", noDelay: true });
    for (const [from, to] of [
      [client, service],
      [service, client],
    ]) {
      sockets.add(from);
      from.on("error", () => {}).on("close", () => to.destroy());
      from.pipe(to);
    }
    client.on("data", onSend);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return {
    endpoint: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    // It goes on listening, so that no later server is given its port.
    cut() {
      isCut = true;
      for (const socket of sockets) socket.destroy();
    },
  };
}

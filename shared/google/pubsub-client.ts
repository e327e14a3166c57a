// Not the package's index, whose subscribers, schemas and tracing would slow ingest's cold start.
import { PublisherClient } from "@google-cloud/pubsub/build/src/v1/publisher_client.js";
import gax from "google-gax";
import { emulatorOptions } from "./calls.ts";

/** As the package's own `PubSub` sets them, so that a connection that has died is noticed. */
const CHANNEL = { "grpc.keepalive_time_ms": 300_000, "grpc.keepalive_timeout_ms": 20_000 };

/** The client would also build one for IAM, which publishing never uses and which is slow to make. */
const GAX_WITHOUT_IAM = { ...gax, IamClient: class {} as unknown as typeof gax.IamClient };

/** The generated client: a `Topic` would put a second queue, with its timers, behind ours. */
export async function connectPublisher(
  projectId: string,
  endpoint: string | undefined,
): Promise<PublisherClient> {
  const options = { projectId, ...CHANNEL, ...(endpoint && plainChannel(endpoint)) };
  const client = new PublisherClient(options, GAX_WITHOUT_IAM);
  // Left to `publish`, a failure here would be an unhandled rejection, and end the process.
  await client.initialize();
  return client;
}

function plainChannel(endpoint: string): object {
  const emulator = emulatorOptions(endpoint);
  const { hostname, port } = new URL(String(emulator.apiEndpoint));
  const sslCreds = gax.grpc.credentials.createInsecure();
  return { ...emulator, servicePath: hostname, port: Number(port || 80), sslCreds };
}

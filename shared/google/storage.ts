import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { CreateWriteStreamOptions, File, Storage } from "@google-cloud/storage";
import type { Content, ObjectName, ObjectStore } from "../ports.ts";
import type { Settings } from "../settings.ts";
import {
  asGoogleError,
  type Connection,
  emulatorOptions,
  GoogleError,
  hasStatus,
  lazily,
  TIMEOUT_MS,
  unlessSilent,
} from "./calls.ts";

/** An upload holds one chunk in memory, and can send that chunk again. */
const UPLOAD_CHUNK_BYTES = 8 * 1024 * 1024;
const RETRIES = 4;
const LONGEST_PAUSE_SECONDS = 8;

type Interceptor = Storage["interceptors"][number];

export function cloudStorage(
  { project_id }: Settings<"project_id">,
  connection: Connection = {},
): ObjectStore {
  const endpoint = connection.endpoint ?? process.env.STORAGE_EMULATOR_HOST;
  const client = lazily(() => connect(project_id, endpoint, connection));

  async function fileOf({ bucket, name, generation }: ObjectName): Promise<File> {
    // The client takes a generation that is no number to mean the present one.
    if (generation !== undefined && !/^[1-9]\d*$/.test(generation)) {
      throw new GoogleError("Storage: finding a generation", { status: 404, reason: "notFound" });
    }
    return (await client()).bucket(bucket).file(name, { generation });
  }

  return {
    async stat(object) {
      try {
        const file = await fileOf(object);
        const [{ generation, metadata = {} }] = await file.getMetadata();
        return {
          bucket: object.bucket,
          name: object.name,
          generation: String(generation),
          metadata: metadata as Record<string, string>,
        };
      } catch (error) {
        const failure = asGoogleError(`Storage: finding ${locate(object)}`, error);
        if (hasStatus(failure, 404)) return undefined;
        throw failure;
      }
    },

    async *read(object) {
      try {
        yield* download(await fileOf(object), connection);
      } catch (error) {
        throw asGoogleError(`Storage: reading ${locate(object)}`, error);
      }
    },

    async write({ bucket, name }, content, { ifAbsent = false, contentType } = {}) {
      const contentErrors: unknown[] = [];
      try {
        await upload(await fileOf({ bucket, name }), chunksOf(content, contentErrors), {
          contentType,
          ...(ifAbsent && { preconditionOpts: { ifGenerationMatch: 0 } }),
        });
        return true;
      } catch (error) {
        if (contentErrors.length > 0) throw contentErrors[0];
        const failure = asGoogleError(`Storage: writing ${locate({ bucket, name })}`, error);
        if (ifAbsent && hasStatus(failure, 412)) return false;
        throw failure;
      }
    },

    locate,
  };
}

function locate({ bucket, name }: ObjectName): string {
  return `gs://${bucket}/${name}`;
}

async function connect(
  projectId: string,
  endpoint: string | undefined,
  { pace = 1, timeoutMs = TIMEOUT_MS }: Connection,
): Promise<Storage> {
  // ingest and flatten need it only for a rare large document, so it is loaded this late.
  const { IdempotencyStrategy, Storage } = await import("@google-cloud/storage");
  const storage = new Storage({
    projectId,
    retryOptions: {
      // By default only uploads with a precondition are retried. All of ours may be repeated.
      idempotencyStrategy: IdempotencyStrategy.RetryAlways,
      maxRetries: RETRIES,
      // The client throws when given less than a second.
      maxRetryDelay: Math.max(LONGEST_PAUSE_SECONDS * pace, 1),
    },
    ...emulatorOptions(endpoint),
  });
  // No pool of its own: when a reader stops early the client destroys it, with other downloads.
  const transport = { forever: false, timeout: timeoutMs };
  storage.interceptors.push({
    request: (options) => ({ ...options, ...transport }) as ReturnType<Interceptor["request"]>,
  });
  return storage;
}

async function* download(file: File, connection: Connection): AsyncGenerator<Uint8Array> {
  const stream = file.createReadStream({ decompress: false });
  // Without the pool, nothing else would close the connection of a reader that stops early.
  stream.on("response", (body: Readable) =>
    body.once("unpipe", (from: Readable) => from.destroy()),
  );
  const chunks = stream[Symbol.asyncIterator]();
  try {
    for (;;) {
      const { done, value } = await unlessSilent(chunks.next(), connection);
      if (done) return;
      yield value;
    }
  } finally {
    stream.destroy();
  }
}

async function upload(
  file: File,
  chunks: AsyncGenerator<string | Uint8Array>,
  options: CreateWriteStreamOptions,
): Promise<void> {
  const first = await chunks.next();
  // For an empty object in chunks, the client would announce the bytes from 0 to -1.
  const chunkSize = first.done ? undefined : UPLOAD_CHUNK_BYTES;
  // Node computes MD5 natively; the client's CRC32C is JavaScript.
  const stream = file.createWriteStream({ ...options, chunkSize, validation: "md5" });
  if (!first.done) stream.write(first.value);
  await pipeline(chunks, stream);
}

/** Notes the content's own error, which must reach the caller as it is. */
async function* chunksOf(content: Content, errors: unknown[]): AsyncGenerator<string | Uint8Array> {
  try {
    const whole = typeof content === "string" || content instanceof Uint8Array;
    for await (const chunk of whole ? [content] : content) if (chunk.length > 0) yield chunk;
  } catch (error) {
    errors.push(error);
    throw error;
  }
}

import { isAscii, isUtf8 } from "node:buffer";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import iconv from "iconv-lite";
import { InputError, messageOf } from "./errors.ts";
import { MAX_GZIP_RATIO, MAX_PAYLOAD_BYTES, sizeName } from "./limits.ts";

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** A file or payload with its wrappings taken off. */
export interface Unwrapped {
  readonly gzip: boolean;
  /** The Unicode encoding that a byte-order mark, or the pattern of zero bytes, shows. */
  readonly unicode: string | undefined;
  /** UTF-8 if `unicode` is set, else the bytes as they were. Without a byte-order mark. */
  readonly chunks: AsyncIterable<Buffer>;
}

/** What bytes that are not UTF-8 are taken for, unless the `encoding` setting says otherwise. */
export const DEFAULT_CODE_PAGE = "windows-1252";

// UTF-32's marks come first, since one of them begins with UTF-16's.
const MARKS = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["efbbbf", "utf-8"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
] as const;
const SNIFFED_BYTES = 64;

/** Undoes gzip and wide Unicode encodings as the bytes stream by, up to `limit` unpacked. */
export async function unwrap(source: Bytes, limit: number): Promise<Unwrapped> {
  const packed = await peek(source);
  const gzip = packed.head[0] === 0x1f && packed.head[1] === 0x8b;
  const { head, all } = gzip ? await peek(gunzip(packed.all)) : packed;
  const start = head.toString("hex", 0, 4);
  const [mark, unicode] = MARKS.find(([hex]) => start.startsWith(hex)) ?? ["", bareUtf16(head)];
  const body = bounded(all, mark.length / 2, limit);
  return { gzip, unicode, chunks: unicode && unicode !== "utf-8" ? toUtf8(body, unicode) : body };
}

/** Whether `unwrap` would give these bytes back as they are. */
export function isBare(bytes: Uint8Array): boolean {
  const first = bytes[0] ?? 0;
  return first > 0x1f && first < 0x80 && !bytes.subarray(0, SNIFFED_BYTES).includes(0);
}

/** Reads bytes as UTF-8 where they are that, else in the code page, and says which it was. */
export function decode(bytes: Buffer, codePage: string): { text: string; encoding: string } {
  if (isAscii(bytes)) return { text: bytes.toString("latin1"), encoding: "utf-8" };
  if (isUtf8(bytes)) return { text: bytes.toString(), encoding: "utf-8" };
  return { text: decodeAs(bytes, codePage), encoding: codePage };
}

// Not TextDecoder: in Node 20 it reads windows-1252 as Latin-1, which loses the euro sign.
export function decodeAs(bytes: Buffer, encoding: string): string {
  return iconv.decode(bytes, encoding);
}

export function encodeAs(text: string, encoding: string): Buffer {
  return iconv.encode(text, encoding);
}

export function isEncoding(name: string): boolean {
  // The library also knows these, which spell bytes out and are not code pages.
  return !/^(?:hex|base-?64)$/i.test(name) && iconv.encodingExists(name);
}

/** The first bytes of a stream, and the whole stream again. */
async function peek(source: Bytes): Promise<{ head: Buffer; all: AsyncIterable<Buffer> }> {
  const rest = buffers(source);
  const taken: Buffer[] = [];
  let size = 0;
  while (size < SNIFFED_BYTES) {
    const next = await rest.next();
    if (next.done) break;
    taken.push(next.value);
    size += next.value.length;
  }
  const head = taken.length === 1 && taken[0] ? taken[0] : Buffer.concat(taken);
  async function* all(): AsyncGenerator<Buffer> {
    try {
      yield head;
      yield* rest;
    } finally {
      await rest.return(undefined);
    }
  }
  return { head, all: all() };
}

async function* buffers(source: Bytes): AsyncGenerator<Buffer> {
  for await (const chunk of source) yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
}

async function* gunzip(packed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const inflater = createGunzip({ chunkSize: 1 << 18 });
  let size = 0;
  try {
    // The pipeline hands a failure of either stream to the reader, so its callback has no work.
    for await (const chunk of pipeline(Readable.from(packed), inflater, () => {})) {
      size += chunk.length;
      if (size > MAX_PAYLOAD_BYTES && size > inflater.bytesWritten * MAX_GZIP_RATIO) {
        const reason = `the gzip data passes the limit of ${MAX_GZIP_RATIO} times its packed size`;
        throw new InputError("too_large", reason);
      }
      yield chunk;
    }
  } catch (error) {
    // A download that breaks off is passing trouble. Only zlib's own errors blame the file.
    if (!String((error as NodeJS.ErrnoException).code).startsWith("Z_")) throw error;
    throw new InputError("invalid_gzip", `the gzip data is damaged: ${messageOf(error)}`);
  }
}

/** Without a mark, UTF-16 shows in text that is mostly ASCII: every other byte is zero. */
function bareUtf16(head: Buffer): string | undefined {
  const sample = head.subarray(0, SNIFFED_BYTES);
  const zeros = (side: number): number =>
    sample.reduce((count, byte, at) => count + Number(byte === 0 && at % 2 === side), 0);
  if (!sample.includes(0) || sample.length < 4) return undefined;
  if (zeros(0) === 0 && zeros(1) > sample.length / 4) return "utf-16le";
  if (zeros(1) === 0 && zeros(0) > sample.length / 4) return "utf-16be";
  return undefined;
}

async function* bounded(
  chunks: AsyncIterable<Buffer>,
  markBytes: number,
  limit: number,
): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of chunks) {
    const body = size === 0 ? chunk.subarray(markBytes) : chunk;
    size += chunk.length;
    if (size > limit) {
      throw new InputError("too_large", `the content passes the limit of ${sizeName(limit)}`);
    }
    yield body;
  }
}

async function* toUtf8(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<Buffer> {
  const decoder = iconv.getDecoder(encoding, { stripBOM: false });
  const damaged = (): InputError =>
    new InputError("invalid_encoding", `the text begins as ${encoding} but is not valid as that`);
  let size = 0;
  let held = "";
  for await (const chunk of chunks) {
    size += chunk.length;
    const text = held + decoder.write(chunk);
    // A chunk may end between the halves of a surrogate pair.
    held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    const whole = held ? text.slice(0, -1) : text;
    if (!whole.isWellFormed()) throw damaged();
    yield Buffer.from(whole);
  }
  if (held || size % (encoding.startsWith("utf-32") ? 4 : 2) !== 0) throw damaged();
}

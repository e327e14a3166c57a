import {
  accessSync,
  constants,
  createReadStream,
  createWriteStream,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Bytes } from "../shared/decoding.ts";
import { MAX_FILE_BYTES } from "../shared/limits.ts";
import { scratch } from "./scratch.ts";
import { systemReason } from "./system-errors.ts";
import { warn } from "./terminal.ts";

/** A file to work on. It can be read more than once, even if it came through a pipe. */
export interface Input {
  /** As the user knows it. */
  readonly name: string;
  readonly path: string;
  readonly size: number;
  readonly open: () => Bytes;
  readonly limit: number;
}

const CHUNK_BYTES = 1024 * 1024;

/**
 * The files that the arguments name: files, `-` for standard input, and all that folders hold,
 * in order of name and without hidden files. One that cannot be read is reported, and sets the
 * exit code, but does not stop the others.
 */
export async function* inputs(paths: readonly string[], data?: string): AsyncGenerator<Input> {
  const visited = new Set<string>();

  async function* visit(path: string, isNamed: boolean): AsyncGenerator<Input> {
    try {
      const found = path === "-" ? undefined : statSync(path);
      if (found?.isFile()) {
        yield fileInput(path, path);
      } else if (found?.isDirectory()) {
        const real = realpathSync(path);
        const isData = data && existsSync(data) && real === realpathSync(data);
        if (isData && isNamed) throw new Error("this is the data folder, which is not read");
        // A link may lead back to a folder above it.
        if (isData || visited.has(real)) return;
        visited.add(real);
        const names = readdirSync(path).filter((name) => !name.startsWith("."));
        if (isNamed && names.length === 0) warn(`${path}: the folder is empty`);
        for (const name of names.sort()) yield* visit(join(path, name), false);
      } else if (isNamed) {
        yield await spooled(path);
      }
    } catch (error) {
      warn(`${path}: ${systemReason(error)}`);
      process.exitCode = 1;
    }
  }
  for (const path of paths) yield* visit(path, true);
}

function fileInput(name: string, path: string): Input {
  accessSync(path, constants.R_OK);
  const { size } = statSync(path);
  const open = (): Bytes =>
    size <= CHUNK_BYTES
      ? [readFileSync(path)]
      : createReadStream(path, { highWaterMark: CHUNK_BYTES });
  return { name, path, size, open, limit: MAX_FILE_BYTES };
}

async function spooled(path: string): Promise<Input> {
  const folder = mkdtempSync(join(tmpdir(), "wirehouse-"));
  scratch(folder);
  const copy = join(folder, "stdin");
  const source = path === "-" ? process.stdin : createReadStream(path);
  await pipeline(source, justPastLimit, createWriteStream(copy));
  return fileInput(path === "-" ? "stdin" : path, copy);
}

/** An endless pipe must not fill the disk. What is kept is enough to be refused for its size. */
async function* justPastLimit(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of chunks) {
    yield chunk;
    size += chunk.length;
    if (size > MAX_FILE_BYTES) return;
  }
}

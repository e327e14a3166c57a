import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { link, mkdir, rename, stat, writeFile } from "node:fs/promises";
import { dirname, join, relative, resolve, sep } from "node:path";
import { ServiceError } from "../../shared/errors.ts";
import { sha256OfStream } from "../../shared/hash.ts";
import type { ObjectName, ObjectStore } from "../../shared/ports.ts";
import { scratch } from "../scratch.ts";

const CHUNK = { highWaterMark: 256 * 1024 };

/**
 * Folders as buckets. A bucket is a path, from `root` unless it is absolute. A file's generation
 * is the hash of its content, so only the present one can be read.
 */
export function folderStore(root: string): ObjectStore {
  const hashes = new Map<string, { stamp: string; hash: string }>();

  function locate({ bucket, name }: ObjectName): string {
    const folder = resolve(root, bucket);
    const path = join(folder, name);
    if (relative(folder, path).split(sep)[0] !== "..") return path;
    throw new ServiceError(`the name of an object leads out of ${folder}`);
  }

  async function version(path: string): Promise<{ stamp: string; hash: string } | undefined> {
    const stamp = await stampOf(path);
    if (!stamp) return undefined;
    if (hashes.get(path)?.stamp !== stamp) {
      hashes.set(path, { stamp, hash: await sha256OfStream(createReadStream(path, CHUNK)) });
    }
    return hashes.get(path);
  }

  return {
    locate,

    async stat(object) {
      const generation = (await version(locate(object)))?.hash;
      const isMeant = generation && generation === (object.generation ?? generation);
      return isMeant ? { ...object, generation, metadata: {} } : undefined;
    },

    async *read(object) {
      const path = locate(object);
      const changed = new ServiceError(`${path} changed while it was being read`);
      const pinned = object.generation === undefined ? undefined : await version(path);
      if (pinned?.hash !== object.generation) throw changed;
      yield* createReadStream(path, CHUNK);
      if (pinned && pinned.stamp !== (await stampOf(path))) throw changed;
    },

    async write(object, content, { ifAbsent = false } = {}) {
      const path = locate(object);
      const draft = join(dirname(path), `.${randomUUID()}.tmp`);
      await mkdir(dirname(path), { recursive: true });
      const { remove } = scratch(draft);
      try {
        await writeFile(draft, content);
        // Both make the whole file appear at once. A link refuses to replace one.
        await (ifAbsent ? link : rename)(draft, path);
        return true;
      } catch (error) {
        if (ifAbsent && (error as NodeJS.ErrnoException).code === "EEXIST") return false;
        throw error;
      } finally {
        remove();
      }
    },
  };
}

/** Changes whenever the file does. Undefined if there is no such file. */
export async function stampOf(path: string): Promise<string | undefined> {
  try {
    const found = await stat(path, { bigint: true });
    return found.isFile() ? `${found.ino} ${found.size} ${found.ctimeNs}` : undefined;
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(String((error as NodeJS.ErrnoException).code)))
      return undefined;
    throw error;
  }
}

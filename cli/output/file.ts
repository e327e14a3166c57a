import { chmod, realpath, rename, stat, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { scratch } from "../scratch.ts";
import { systemReason } from "../system-errors.ts";

/** Has `write` fill a draft, which then takes the file's place: a failure leaves it as it was. */
export async function replaceFile(
  file: string,
  write: (path: string) => Promise<void>,
): Promise<void> {
  const old = await stat(file).catch(() => undefined);
  if (old?.isDirectory()) throw new Error(`${file} cannot be written: it is a folder`);
  // A pipe or a device is written to, and never replaced.
  if (old && !old.isFile()) return write(file);

  const target = old ? await realpath(file) : resolve(file);
  const path = `${target}.${process.pid}.tmp`;
  const draft = scratch(path);
  try {
    await writeFile(path, "", { mode: old && 0o600 }).catch((error) => {
      throw new Error(`${file} cannot be written: ${systemReason(error)}`);
    });
    await write(path);
    if (old) await chmod(path, old.mode);
    await rename(path, target);
  } finally {
    draft.remove();
  }
}

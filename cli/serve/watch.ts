import { lstatSync, readdirSync, readlinkSync, realpathSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stampOf } from "../local/folders.ts";

const POLL_MS = 250;
const QUIET_MS = 2000;
// Hidden files, Office's lock files, and the names that copying programs use until they are done.
const UNFINISHED = /(?:^|[\\/])(?:\.|~\$)|\.(?:tmp|part|partial|filepart|crdownload|swp)$/i;

/**
 * Hands over each file of the folder, old or new, once it is fully written, and again if it
 * changes. It is new unless it lay there so at the start. If `take` answers false it is offered
 * again later. Polls, since the system's own notifications miss files on network and synchronised
 * drives.
 */
export async function watchFolder(
  folder: string,
  take: (name: string, isNew: boolean) => Promise<boolean>,
  stop: AbortSignal,
): Promise<void> {
  let seen = new Map<string, { stamp: string; since: number; taken: boolean }>();
  let atStart: typeof seen | undefined;
  while (!stop.aborted) {
    const present: typeof seen = new Map();
    const names = await readdir(folder, { recursive: true }).catch(() => []);
    for (const name of names.filter((candidate) => !UNFINISHED.test(candidate)).sort()) {
      const stamp = await stampOf(join(folder, name)).catch(() => undefined);
      if (!stamp || stop.aborted) continue;
      const before = seen.get(name);
      const file =
        before?.stamp === stamp ? before : { stamp, since: performance.now(), taken: false };
      present.set(name, file);
      if (file.taken || performance.now() - file.since < QUIET_MS) continue;
      const isNew = atStart?.get(name)?.stamp !== stamp;
      file.taken = !isBeingWritten(join(folder, name)) && (await take(name, isNew));
      file.since = performance.now();
    }
    seen = present;
    atStart ??= present;
    await sleep(POLL_MS);
  }
}

/** A writer may pause for longer than the quiet time. Only Linux shows that it is still there. */
function isBeingWritten(path: string): boolean {
  const target = orElse(() => realpathSync(path), path);
  const writes = (link: string): boolean =>
    readlinkSync(link) === target && (lstatSync(link).mode & 0o200) !== 0;
  return orElse(() => readdirSync("/proc"), []).some((pid) =>
    orElse(() => readdirSync(`/proc/${pid}/fd`), []).some((fd) =>
      orElse(() => writes(`/proc/${pid}/fd/${fd}`), false),
    ),
  );
}

/** Processes and their files come and go, and other users' are closed to us. */
function orElse<Value>(look: () => Value, otherwise: Value): Value {
  try {
    return look();
  } catch {
    return otherwise;
  }
}

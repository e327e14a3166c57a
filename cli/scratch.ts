import { rmSync } from "node:fs";

const paths = new Set<string>();
let isWatching = false;

/** Has a temporary file or folder removed when the process ends, also by Ctrl-C. */
export function scratch(path: string): { remove(): void } {
  if (!isWatching) watch();
  paths.add(path);
  return { remove: () => remove(path) };
}

function watch(): void {
  isWatching = true;
  process.once("exit", removeAll);
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    process.prependListener(signal, function end() {
      // Another listener means that the command is about to finish in good order.
      if (process.listenerCount(signal) > 1) return;
      removeAll();
      // Not exit(), which would wait for a running query.
      process.off(signal, end).kill(process.pid, signal);
    });
  }
}

function removeAll(): void {
  for (const path of paths) remove(path);
}

function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
  paths.delete(path);
}

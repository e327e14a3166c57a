import { rmSync, statSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../shared/errors.ts";
import { warn } from "../terminal.ts";

const RETRY_MS = 20;
const SIGNAL_FRESH_MS = 500;
const EXPLAIN_AFTER_MS = 3000;
const LOCKED = /Could not set lock|being used by another process|already open in/i;

/**
 * DuckDB admits one writing process and has no queue. So a process that waits keeps touching a
 * file, and the holder steps aside when it sees that.
 */
export class Turns {
  readonly #signal: string;

  constructor(databaseFile: string) {
    this.#signal = `${databaseFile}.wanted`;
  }

  get someoneWaits(): boolean {
    const touched = statSync(this.#signal, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return Math.abs(Date.now() - touched) < SIGNAL_FRESH_MS;
  }

  /** Repeats `open` for as long as another process has the file. */
  async take(open: () => Promise<unknown>): Promise<void> {
    // Whoever waited before us goes first.
    if (this.someoneWaits) await sleep(4 * RETRY_MS);
    for (let waited = 0; ; waited += RETRY_MS) {
      try {
        await open();
        if (waited > 0) rmSync(this.#signal, { force: true });
        return;
      } catch (error) {
        if (!LOCKED.test(messageOf(error))) throw error;
        const holder = /PID \d+/.exec(messageOf(error))?.[0] ?? "another program";
        if (waited === EXPLAIN_AFTER_MS) warn(`waiting for ${holder} to let go of the warehouse`);
      }
      writeFileSync(this.#signal, "");
      await sleep(RETRY_MS);
    }
  }
}

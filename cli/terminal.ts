import { once } from "node:events";
import type { Log } from "../shared/logging.ts";

const QUIET_MS = 1000;
const REDRAW_MS = 200;
const LOG_EVERY_MS = 10_000;
const WRITE_LENGTH = 64 * 1024;
const CLEAR_LINE = "\r\x1b[K";

let progressIsShown = false;

/** Writes data to standard output, and waits while a slow reader catches up. */
export async function print(text: string): Promise<void> {
  clearProgress();
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

/** Gathers lines for `print`, since a write for each would cost more than making them. */
export class Output {
  #pending = "";

  async line(text: string): Promise<void> {
    this.#pending += `${text}\n`;
    if (this.#pending.length > WRITE_LENGTH) await this.flush();
  }

  async flush(): Promise<void> {
    const text = this.#pending;
    this.#pending = "";
    if (text) await print(text);
  }
}

/** Says one thing on standard error. */
export function warn(message: string): void {
  clearProgress();
  process.stderr.write(`wirehouse: ${message.split("\n").map(visible).join("\n")}\n`);
}

/** What a function would log in the cloud, where a person at a terminal should hear of it. */
export const terminalLog: Log = (severity, message, facts) => {
  if (severity === "INFO" && !message.startsWith("Swiftflow")) return;
  warn(facts?.error ? `${message}: ${facts.error}` : message);
};

/**
 * Gives a function to call as work goes on. Once the work has proved long, it shows `describe`'s
 * line: in place on a terminal, else now and then. The next output clears it.
 */
export function progress(): (describe: () => string) => void {
  const { isTTY, columns } = process.stderr;
  let due = performance.now() + (isTTY ? QUIET_MS : LOG_EVERY_MS / 2);
  return (describe) => {
    if (performance.now() < due) return;
    due = performance.now() + (isTTY ? REDRAW_MS : LOG_EVERY_MS);
    const line = visible(describe());
    process.stderr.write(isTTY ? CLEAR_LINE + line.slice(0, (columns || 80) - 1) : `${line}\n`);
    progressIsShown = isTTY;
  };
}

/** `1 file`, `1,200 files`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Users' text with its control characters spelt out, so that it cannot steer the terminal. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const short = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[character];
    return short ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

function clearProgress(): void {
  if (progressIsShown) process.stderr.write(CLEAR_LINE);
  progressIsShown = false;
}

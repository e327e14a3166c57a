import type { InputError } from "../shared/errors.ts";
import { counted, visible, warn } from "./terminal.ts";

const SHOWN_FOR_A_FILE = 10;

/** Reports rejected messages. Every file is named, but none may flood the terminal. */
export class Rejections {
  readonly #counts = new Map<string, number>();

  add(file: string, error: InputError): void {
    const count = (this.#counts.get(file) ?? 0) + 1;
    this.#counts.set(file, count);
    if (count <= SHOWN_FOR_A_FILE) warn(visible(`${file}: ${error.message} [${error.code}]`));
    // Set now, since a closed pipe can end the process before `finish`.
    process.exitCode = 1;
  }

  /** Says how many were not shown, and gives the exit code. */
  finish(): number {
    for (const [file, count] of this.#counts) {
      const unshown = count - SHOWN_FOR_A_FILE;
      if (unshown > 0) warn(`${file}: and ${counted(unshown, "more rejected message")}`);
    }
    return this.#counts.size > 0 ? 1 : 0;
  }
}

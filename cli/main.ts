#!/usr/bin/env node
import { CommanderError } from "commander";
import { messageOf, UsageError } from "../shared/errors.ts";
import { program } from "./program.ts";
import { warn } from "./terminal.ts";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code === "EPIPE") process.exit();
  warn(`the output cannot be written: ${error.message}`);
  process.exit(1);
});
// With nowhere left to complain, the work goes on and the exit code tells.
process.stderr.on("error", () => {});

try {
  // SQL that begins with a comment is no flag.
  await program().parseAsync(process.argv.map((arg) => arg.replace(/^--(?=\s)/, " --")));
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    warn(messageOf(error));
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { inject, onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const example = (path: string) => join(ROOT, "examples", path);

type Options = { input?: string | Uint8Array; cwd?: string; env?: Record<string, string> };

/** Starts the command as it was built for this run of the tests. */
export function launch(args: string[], { cwd, env }: Options = {}) {
  const cli = join(inject("built"), "cli.js");
  return spawn(process.execPath, [cli, ...args], { cwd, env: { ...process.env, ...env } });
}

export async function wirehouse(args: string[], options: Options = {}) {
  const child = launch(args, options);
  // A command may end without reading its input.
  child.stdin.on("error", () => {}).end(options.input);
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { code, stdout, stderr };
}

export const jsonLines = (lines: string) =>
  lines
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** An empty folder to work in. It goes when the test ends, unless it is `kept` until `remove`. */
export function workspace({ kept = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "wirehouse-test-"));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  if (!kept) onTestFinished(remove);
  const run = (...args: string[]) => wirehouse(args, { cwd: folder });
  return {
    folder,
    remove,
    run,
    /** Writes a file, and gives its path. */
    file(name: string, content: string | Uint8Array) {
      const path = join(folder, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
      return path;
    },
    /** The rows as objects, with decimals as strings. */
    async query(sql: string) {
      const args = ["query", "-", "--format", "jsonl"];
      const { code, stdout, stderr } = await wirehouse(args, { cwd: folder, input: sql });
      if (code !== 0) throw new Error(stderr);
      return jsonLines(stdout);
    },
  };
}

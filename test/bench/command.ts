import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { peakMegabytes, TELL_PEAK } from "./peak-memory.ts";

/** A fresh build of the command, and a folder to run it in. */
export function builtCommand() {
  const folder = mkdtempSync(join(tmpdir(), "wirehouse-bench-"));
  const built = resolve(`.build/bench-${process.pid}`);
  execFileSync(process.execPath, ["--import", "tsx", "build.ts", built]);
  const cli = join(built, "cli.js");
  return {
    cli,
    folder,
    generate(kind: string, count: number) {
      const path = join(folder, `${kind}-${count}`);
      const file = openSync(path, "w");
      const args = [cli, "generate", kind, "--count", String(count)];
      execFileSync(process.execPath, args, { stdio: ["ignore", file, "inherit"] });
      closeSync(file);
      return path;
    },
    /** Runs it on an empty warehouse. */
    measure(...args: string[]) {
      const options = {
        cwd: folder,
        env: { ...process.env, ...TELL_PEAK },
        encoding: "utf8",
      } as const;
      const began = performance.now();
      const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], options);
      const ms = performance.now() - began;
      if (status !== 0) throw new Error(stderr);
      rmSync(join(folder, ".wirehouse"), { recursive: true, force: true });
      return { ms, peak: peakMegabytes(stderr), stdout };
    },
    remove() {
      for (const path of [folder, built]) rmSync(path, { recursive: true, force: true });
    },
  };
}

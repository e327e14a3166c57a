import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    built: string;
  }
}

/** Builds the command once for all tests. Inside the package, so that it finds its dependencies. */
export default function setup(project: TestProject) {
  const built = resolve(`.build/${process.pid}`);
  const build = () => {
    execFileSync(process.execPath, ["--import", "tsx", "build.ts", built], { stdio: "inherit" });
  };
  build();
  project.onTestsRerun(build);
  project.provide("built", built);
  return () => rmSync(built, { recursive: true, force: true });
}

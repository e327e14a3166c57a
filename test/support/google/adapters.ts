import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { openLocal } from "../../../cli/local/index.ts";
import { googleForTest } from "./fixtures.ts";

/** Both sets of adapters, each opened empty for the running test. */
export const ADAPTERS = [
  {
    name: "local",
    async open() {
      const folder = await mkdtemp(join(tmpdir(), "wirehouse-ports-"));
      onTestFinished(() => rm(folder, { recursive: true, maxRetries: 5 }));
      return openLocal(folder);
    },
  },
  {
    name: "Google",
    async open() {
      const google = await googleForTest();
      return { warehouse: google.warehouse(), objects: google.objects() };
    },
  },
];

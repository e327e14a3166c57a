import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // These need the packages in test/cloud, so they have a command of their own.
    exclude: ["test/cloud/**"],
    globalSetup: "test/support/build.ts",
    // Many tests wait on a command, so two cores have room for two workers.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    env: { METADATA_SERVER_DETECTION: "none", CHECKPOINT_DISABLE: "1" },
  },
});

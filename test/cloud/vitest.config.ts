import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // The work is in child processes, so no core need be kept for the runner.
    maxWorkers: "100%",
    testTimeout: 180_000,
    hookTimeout: 180_000,
    env: { METADATA_SERVER_DETECTION: "none", CHECKPOINT_DISABLE: "1" },
  },
});

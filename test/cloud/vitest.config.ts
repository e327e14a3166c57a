import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 180_000,
    hookTimeout: 180_000,
    env: { METADATA_SERVER_DETECTION: "none", CHECKPOINT_DISABLE: "1" },
  },
});

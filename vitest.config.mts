import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    // Generous limits: many tests start real kernels, and none measures speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // One more than the cores, since a test often waits for another process.
    maxWorkers: "150%",
    globalSetup: "test/support/scratch.ts",
    projects: [
      {
        extends: true,
        test: {
          name: "node",
          include: ["test/**/*.test.ts"],
          exclude: ["test/lab/**"],
          // Files share their modules, since jsdom and mathjs take seconds to load.
          isolate: false,
          unstubEnvs: true,
          // With every core busy, V8's helper threads and frequent small collections only add work.
          env: { NODE_OPTIONS: "--v8-pool-size=1 --max-semi-space-size=64" },
        },
      },
      {
        extends: true,
        test: {
          name: "lab",
          include: ["test/lab/**/*.test.ts"],
          globalSetup: "test/lab/python.ts",
          env: { TEST_MODE: mode },
          testTimeout: 300_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
}));

import { playwright } from "@vitest/browser-playwright";
import { defineConfig } from "vitest/config";
import { launchOptions, SOFTWARE_WEBGPU } from "./scripts/chromium.js";

/** These mock modules or change globals. All other files share their modules, and so one DuckDB. */
const ISOLATED = [
  "src/nets/{layers,compiled,training}/*.test.ts",
  "src/nets/program.test.ts",
  "src/ui/storage/*.test.ts",
  "src/notebook/{stopping,batches/pool}.test.ts",
];
const patient = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: ["scripts/kernels.js", "scripts/slim-duckdb.js"],
    maxWorkers: 2,
    projects: [
      {
        test: {
          ...patient,
          name: "node",
          include: ["src/**/*.test.{ts,tsx}", "scripts/**/*.test.js"],
          exclude: ISOLATED,
          isolate: false,
          setupFiles: "src/tables/testing/clear.ts",
        },
      },
      { test: { ...patient, name: "isolated", include: ISOLATED } },
      {
        // The same tests again, on the backends that only a browser has.
        optimizeDeps: {
          include: [
            "@tensorflow/tfjs",
            "@tensorflow/tfjs-backend-wasm",
            "@tensorflow/tfjs-backend-webgpu",
            "fast-check",
            "zod",
          ],
        },
        test: {
          name: "chromium",
          include: ["src/**/*.backends.test.ts"],
          testTimeout: 120_000,
          fileParallelism: false,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            provider: playwright({ launchOptions: launchOptions(...SOFTWARE_WEBGPU) }),
            instances: [{ browser: "chromium" }],
          },
        },
      },
    ],
  },
});

import { playwright } from "@vitest/browser-playwright";
import { defineConfig } from "vitest/config";
import { launchOptions, SOFTWARE_WEBGPU } from "./scripts/chromium.js";

export default defineConfig({
  test: {
    globalSetup: "scripts/kernels.js",
    maxWorkers: 2,
    projects: [
      {
        test: {
          name: "node",
          include: ["src/**/*.test.{ts,tsx}", "scripts/**/*.test.js"],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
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

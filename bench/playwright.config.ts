import { defineConfig } from "@playwright/test";
import base from "../playwright.config";
import { launchOptions } from "../scripts/chromium.js";

// The benchmarks drive the production build as the browser tests do. They print figures and assert no timing.
export default defineConfig({
  ...base,
  testDir: ".",
  testMatch: "*.bench.ts",
  outputDir: "../test-results",
  timeout: 0,
  workers: 1,
  expect: { timeout: 600_000 },
  reporter: "dot",
  use: {
    ...base.use,
    actionTimeout: 0,
    launchOptions: launchOptions("--enable-blink-features=ForceEagerMeasureMemory"),
  },
  webServer: base.webServer && { ...base.webServer, cwd: ".." },
});

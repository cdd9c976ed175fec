import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/chromium.js";

const PORT = Number(process.env.MODELPAD_PORT ?? 4173);
/** Set it to test an app that is served already. */
const servedAt = process.env.MODELPAD_URL;
const baseURL = servedAt ?? `http://127.0.0.1:${PORT}/`;

export default defineConfig({
  testDir: "e2e",
  outputDir: process.env.MODELPAD_TEST_OUTPUT ?? "test-results",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 2,
  // On a shared machine a page can stall past any timeout. A test that needed its second try is reported as flaky.
  retries: process.env.CI ? 1 : 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL,
    // Each test would otherwise copy the whole app for use offline.
    serviceWorkers: "block",
    // A spinner that is drawn in software takes time from the work that it waits for.
    reducedMotion: "reduce",
    viewport: { width: 1280, height: 900 },
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    launchOptions: launchOptions(),
  },
  webServer: servedAt ? undefined : { command: `node bin/modelpad.js serve --port ${PORT}`, url: baseURL },
});

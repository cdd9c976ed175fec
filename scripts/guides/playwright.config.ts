import { defineConfig } from "@playwright/test";
import base from "../../playwright.config";

// `npm run screenshots` follows each guide in the production build, and takes its pictures on the way.
export default defineConfig({
  ...base,
  testDir: ".",
  testMatch: "*.walk.ts",
  outputDir: "../../test-results",
  timeout: 400_000,
  workers: 1,
  retries: 0,
  expect: { timeout: 60_000 },
  use: { ...base.use, viewport: { width: 1000, height: 900 } },
  webServer: base.webServer && { ...base.webServer, cwd: "../.." },
});

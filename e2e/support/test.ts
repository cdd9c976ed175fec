import { test as base, expect, type BrowserContext } from "@playwright/test";
import { launchOptions, SOFTWARE_WEBGPU } from "../../scripts/chromium.js";

/** Collects console errors, uncaught errors and requests to another origin, from pages and workers. */
export function watchForProblems(context: BrowserContext, baseURL: string, problems: string[]) {
  const home = new URL(baseURL).origin;
  const checkAddress = (url: string) => {
    if (!url.startsWith("data:") && new URL(url).origin !== home) problems.push(`Request to ${url}`);
  };
  context.on("console", (message) => {
    if (message.type() === "error") problems.push(`Console error: ${message.text()}`);
  });
  context.on("weberror", (event) => problems.push(`Uncaught: ${event.error().stack ?? event.error()}`));
  context.on("request", (request) => checkAddress(request.url()));
  context.on("page", (page) =>
    page.on("websocket", (socket) => checkAddress(socket.url().replace(/^ws/, "http"))),
  );
}

/** Opens the app, and fails on any such problem. */
export const test = base.extend<{ problems: string[] }>({
  problems: [
    async ({ context, baseURL }, use) => {
      const problems: string[] = [];
      watchForProblems(context, baseURL!, problems);
      await use(problems);
      expect(problems).toEqual([]);
    },
    { auto: true },
  ],
  page: async ({ page }, use) => {
    await page.goto("./");
    await use(page);
  },
});

/** Takes back the problems that a test has caused on purpose. */
export function forgive(problems: string[], words: string) {
  problems.splice(0, Infinity, ...problems.filter((problem) => !problem.includes(words)));
}

/** Chromium reports an inline handler when the sanitiser parses it, in a document that runs nothing. */
export const forgiveParsedHandlers = (problems: string[]) => forgive(problems, "inline event handler");

/** For `test.use`, in a file that trains on WebGPU. */
export const withWebGpu = { launchOptions: launchOptions(...SOFTWARE_WEBGPU) };

export { expect };

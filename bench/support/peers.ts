import path from "node:path";
import { build } from "vite";

const ROOT = path.resolve(import.meta.dirname, "../peers");
const OUT = path.resolve(import.meta.dirname, "../../build/peers");
const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

let built;

/**
 * Opens a page of the other libraries, which leaves them one thread unless it is `isolated`. The result runs
 * `peers/NAME.peer.js` in a fresh worker, with the files at any paths given.
 */
export async function openPeers(context, { isolated = false } = {}) {
  const options = { root: ROOT, base: "./", configFile: false, logLevel: "error", worker: { format: "es" } };
  await (built ??= build({
    ...options,
    build: { outDir: OUT, emptyOutDir: true, target: "esnext", assetsInlineLimit: 0 },
  }));
  await context.route("**/peers/**", (route) =>
    route.fulfill({
      path: path.join(OUT, route.request().url().split("/peers/")[1]),
      headers: isolated ? ISOLATION : {},
    }),
  );
  const page = await context.newPage();
  await page.goto("./peers/index.html");
  return async (name, job, files = []) => {
    await page.locator("input").setInputFiles(files);
    return page.evaluate(([peer, message]) => window.runPeer(peer, message), [name, job]);
  };
}

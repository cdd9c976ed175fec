/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from its pattern. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, get } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { button, cell, expect, expectStatus, forgive, test, trainModel } from "./support";

const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd })).stdout;
const TYPES = {
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};

async function openXor(page) {
  await page.locator(".gallery").getByRole("button", { name: /^XOR/ }).click();
  await expectStatus(cell(page, "truth_table"), "ready");
}

const installed = test.extend({
  project: async ({}, use) => {
    const folder = mkdtempSync(path.join(tmpdir(), "modelpad-"));
    writeFileSync(path.join(folder, "package.json"), '{ "type": "module" }');
    await run(".", "npm", "pack", "--ignore-scripts", "--silent", "--pack-destination", folder);
    const tarball = readdirSync(folder).find((name) => name.endsWith(".tgz"));
    await run(folder, "npm", "install", "--offline", "--no-audit", `./${tarball}`);
    await use(folder);
    rmSync(folder, { recursive: true });
  },
  baseURL: async ({ project }, use) => {
    const server = spawn("npx", ["--offline", "modelpad", "--port", "0"], { cwd: project, detached: true });
    await use(String((await once(server.stdout, "data"))[0]).match(/http:\S+/)[0]);
    process.kill(-server.pid);
  },
});

installed("the packed tarball works outside the checkout", async ({ page, project, baseURL }) => {
  await test.step("it serves the app, under its policy, and to local names only", async () => {
    await openXor(page);
    const answerAs = async (host) =>
      (await once(get(baseURL, { headers: { host } }), "response"))[0].resume();
    expect((await answerAs("localhost:1")).headers["content-security-policy"]).toContain(
      "default-src 'none'",
    );
    expect((await answerAs("localhost.example")).statusCode).toBe(403);
  });

  await test.step("it trains, and its runtime predicts with the result", async () => {
    const notebook = path.resolve("gallery/xor.modelpad.json");
    await run(project, "npx", "--offline", "modelpad", "run", notebook, "--out", "out");
    const model = readdirSync(path.join(project, "out")).find((name) => /^xor_net.*model\.json$/.test(name));
    const script = `import { loadModel } from "modelpad/runtime";
      import { readFileSync } from "node:fs";
      const rows = [{ a: 0, b: 1 }, { a: 1, b: 1 }];
      const model = loadModel(readFileSync("out/${model}", "utf8"));
      console.log(JSON.stringify(model.predict(rows).map((row) => row.prediction)));`;
    const [one, zero] = JSON.parse(await run(project, "node", "--input-type=module", "-e", script));
    expect(one).toBeCloseTo(1, 1);
    expect(zero).toBeCloseTo(0, 1);
  });

  await test.step("the runtime is small, and has types", async () => {
    const runtime = readFileSync(path.join(project, "node_modules/modelpad/dist/runtime/index.js"));
    expect(gzipSync(runtime).length).toBeLessThan(35_000);
    const source = `import { loadModel } from "modelpad/runtime";
      export const name: string = loadModel("").features[0].name;
      // @ts-expect-error A name is no number.
      export const wrong: number = loadModel("").features[0].name;`;
    writeFileSync(path.join(project, "use.ts"), source);
    const tsc = path.resolve("node_modules/typescript/bin/tsc");
    await run(project, "node", tsc, ..."--noEmit --strict --module nodenext --lib es2022 use.ts".split(" "));
  });
});

const hosted = test.extend({
  serviceWorkers: "allow",
  host: async ({}, use) => {
    const host = { edit: (text) => text };
    host.server = createServer(async ({ url }, response) => {
      const file = url.match(/^\/some\/path\/(.*)/)?.[1];
      let body = await readFile(`dist/app/${file || "index.html"}`).catch(() => undefined);
      if (file === undefined || !body) return response.writeHead(404).end();
      if (file === "offline.js") body = host.edit(String(body));
      if (file.startsWith("assets/duckdb")) await held;
      response.writeHead(200, { "Content-Type": TYPES[path.extname(file)] ?? "text/html" }).end(body);
    });
    const held = new Promise((resolve) => (host.sendEngine = resolve));
    host.close = () => host.server.close().closeAllConnections();
    await once(host.server.listen(0, "127.0.0.1"), "listening");
    await use(host);
    host.close();
  },
  baseURL: ({ host }, use) => use(`http://127.0.0.1:${host.server.address().port}/some/path/`),
});

hosted(
  "the site works from a plain host under a sub-path, and then without it",
  async ({ page, host, problems }) => {
    await test.step("the first screen answers while the engine loads", async () => {
      const progress = page.getByRole("progressbar", { name: "Loading the table engine" });
      await expect(progress).toBeVisible();
      await button(page, "Use the dark theme").click();
      await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
      host.sendEngine();
      await expect(progress).toBeHidden();
    });

    await test.step("the page's own policy refuses text as script", async () => {
      const blocked = await page.evaluate(
        () =>
          new Promise((resolve) => {
            addEventListener("securitypolicyviolation", (event) => resolve(event.blockedURI));
            setTimeout("window.ran = true");
          }),
      );
      expect(blocked).toBe("eval");
      expect(await page.evaluate(() => window.ran)).toBeUndefined();
      forgive(problems, "Content Security Policy");
    });

    await test.step("a new version waits, and leaves this tab its files", async () => {
      await expect
        .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state))
        .toBe("activated");
      host.edit = (text) => text.replace('"version":"', '"version":"next');
      await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
      await expect
        .poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).waiting?.state))
        .toBe("installed");
      expect(await page.evaluate(() => caches.keys())).toHaveLength(2);
    });

    await test.step("with the host gone, an example never opened before trains", async () => {
      host.close();
      await page.reload();
      await openXor(page);
      await trainModel(cell(page, "xor_net"));
      await expectStatus(cell(page, "predictions"), "ready");
    });
  },
);

test("TensorFlow.js ships once, where only a worker reaches it, and the lock file names no registry", () => {
  const scripts = readdirSync("dist/app/assets").filter((name) => name.endsWith(".js"));
  const textOf = (name) => readFileSync(`dist/app/assets/${name}`, "utf8");
  const copies = scripts.filter((name) => textOf(name).includes("tfjsflags"));
  expect(copies).toHaveLength(1);

  const inPage = new Set([readFileSync("dist/app/index.html", "utf8").match(/assets\/(.*\.js)/)[1]]);
  for (const name of inPage)
    for (const [, imported] of textOf(name).matchAll(/(?:from|import)\(?["`]\.\/([\w.-]+\.js)/g))
      inPage.add(imported);
  expect(inPage.size).toBeGreaterThan(10);
  expect([...inPage]).not.toContain(copies[0]);

  expect(readFileSync("package-lock.json", "utf8")).not.toContain('"resolved"');
});

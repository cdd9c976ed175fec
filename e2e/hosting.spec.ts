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

  await test.step("it has the manual", () => {
    expect(readdirSync(path.join(project, "node_modules/modelpad/docs/guides"))).toContain("contest.md");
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

/** Stands for a later release: all of its assets have other addresses, and the first one's are gone. */
async function readBuild(file: string, isSecond: boolean) {
  if (!isSecond) return readFile(`dist/app/${file}`);
  if (file.startsWith("assets/"))
    return readFile(`dist/app/assets/${file.match(/^assets\/second\/(.*)/)[1]}`);
  const moved = (text) => text.replaceAll("assets/", "assets/second/").replace('"version":"', "$&second");
  const text = await readFile(`dist/app/${file}`, "utf8");
  return file === "offline.js" ? text.replace(/.*/, moved) : moved(text);
}

const hosted = test.extend({
  serviceWorkers: "allow",
  host: async ({}, use) => {
    const host = { isSecond: false };
    host.server = createServer(async ({ url }, response) => {
      const file = url.match(/^\/some\/path\/(.*)/)?.[1];
      const body = await readBuild(file || "index.html", host.isSecond).catch(() => undefined);
      if (file === undefined || !body) return response.writeHead(404).end();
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
  "the site works from a plain host under a sub-path, through a new release, and then without the host",
  async ({ page, context, host, problems }) => {
    test.slow();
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

    const workerOf = (tab) => tab.evaluate(() => navigator.serviceWorker.controller?.state);
    const versionsKept = (tab) => tab.evaluate(async () => (await caches.keys()).length);
    const newer = await test.step("a new release shows at once, and its worker takes over", async () => {
      await expect.poll(() => workerOf(page)).toBe("activated");
      await page.evaluate(() =>
        navigator.serviceWorker.addEventListener("controllerchange", () => (window.replaced = true)),
      );
      host.isSecond = true;
      const tab = await context.newPage();
      await tab.goto("./");
      await expect(tab.locator("script[src*=second]")).toBeAttached();
      await expect.poll(() => page.evaluate(() => window.replaced), { timeout: 60_000 }).toBe(true);
      await expect.poll(() => workerOf(tab)).toBe("activated");
      return tab;
    });

    await test.step("with the host gone, a tab of each release trains an example never opened before", async () => {
      host.close();
      for (const tab of [newer, page]) {
        await tab.bringToFront();
        await openXor(tab);
        await trainModel(cell(tab, "xor_net"));
        await expectStatus(cell(tab, "predictions"), "ready");
      }
      expect(await versionsKept(newer)).toBe(2);
    });

    await test.step("the manual opens too, with its pictures", async () => {
      await button(page, "Manual").click();
      await page.getByRole("link", { name: "Filter spam" }).click();
      await page.locator(".manual img").evaluate((image) => image.decode());
    });

    await test.step("the old release's files go after its last tab, and the new one still opens", async () => {
      await page.close();
      await newer.reload();
      await expect(newer.locator("script[src*=second]")).toBeAttached();
      await expectStatus(cell(newer, "predictions"), "ready");
      await expect.poll(() => versionsKept(newer)).toBe(1);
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

test("no script holds stdlib's probe for eval, whose breach a worker would log unseen", () => {
  const probe = "(function* () {})";
  expect(readFileSync("node_modules/@stdlib/assert-has-generator-support/lib/main.js", "utf8")).toContain(
    probe,
  );
  const scripts = readdirSync("dist/app/assets").filter((name) => name.endsWith(".js"));
  expect(scripts.filter((name) => readFileSync(`dist/app/assets/${name}`, "utf8").includes(probe))).toEqual(
    [],
  );
});

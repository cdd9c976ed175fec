import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { chromium, test } from "@playwright/test";
import { notebookText } from "../e2e/support";
import { launchOptions } from "../scripts/chromium.js";
import { figure, median, printTable } from "./support/figures";

const ROUNDS = Number(process.env.MODELPAD_BENCH_ROUNDS ?? 3);
/** The address of another build, to take turns with. */
const BESIDE = process.env.MODELPAD_BENCH_BESIDE;
const MOMENTS = ["first screen", "first rows", "grid", "first scores"];

function smallTable() {
  let state = 1;
  const below = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
  const rows = Array.from({ length: 1000 }, () => {
    const [area, rooms, district] = [300 + below(1500), 1 + below(6), below(4)];
    const price = 200 * area + 9000 * rooms + 30_000 * district + below(40_000);
    const sold = new Date((19_000 + below(700)) * 864e5).toJSON().slice(0, 10);
    return [area / 10, rooms, ["North", "East", "South", "West"][district], sold, below(2) === 1, price];
  });
  return ["area,rooms,district,sold,garden,price", ...rows, ""].join("\n");
}

/** Runs in the page before the app: a newcomer who acts the moment that it can be done, and notes when. */
function hurry(csv) {
  const until = (find) =>
    new Promise((resolve) => {
      const look = () => find() && (observer.disconnect(), resolve(find()));
      const observer = new MutationObserver(look);
      observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
      look();
    });
  const seconds = async (selector) => {
    await until(() => document.querySelector(selector));
    return performance.now() / 1000;
  };
  const button = (name) =>
    [...document.querySelectorAll("button:enabled")].find((each) => each.textContent.trim() === name);

  async function journey() {
    const screen = await seconds(".drop-invitation");
    await new Promise(requestAnimationFrame);
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([csv], "homes.csv"));
    const drag = (type) =>
      document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
    // A drag is taken up once the page listens for it.
    while (drag("dragover")) await new Promise(requestAnimationFrame);
    drag("drop");
    const rows = await seconds(".first-rows td, [data-cell] [role=cell]:not(:empty)");
    const grid = await seconds("[data-cell] [role=cell]:not(:empty)");
    for (const name of ["Train a model", "Train"]) (await until(() => button(name))).click();
    return [screen, rows, grid, await seconds("[data-metric] .score")];
  }
  window.journey = journey();
}

/** A first visit, and a second once the browser has been closed. Only a profile on disk keeps the caches. */
async function twoVisits(profile, address) {
  const visits = [];
  for (const isFirst of [true, false]) {
    const browser = await chromium.launchPersistentContext(profile, {
      ...launchOptions(),
      reducedMotion: "reduce",
      serviceWorkers: "allow",
    });
    const page = await browser.newPage();
    // The second visit is a newcomer's too: it keeps the app, but no notebook.
    const session = await browser.newCDPSession(page);
    await session.send("Storage.clearDataForOrigin", {
      origin: new URL(address).origin,
      storageTypes: "indexeddb,local_storage",
    });
    await page.addInitScript(hurry, smallTable());
    await page.goto(address);
    visits.push(await page.evaluate(() => window.journey));
    if (isFirst) await page.evaluate(async () => void (await navigator.serviceWorker.ready));
    await browser.close();
  }
  return visits;
}

test("waiting in the page", async ({ baseURL }, info) => {
  const addresses = BESIDE ? [baseURL, BESIDE] : [baseURL];
  const runs = addresses.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, address] of addresses.entries())
      runs[at].push(await twoVisits(info.outputPath(`profile-${round}-${at}`), address));
  }
  const rows = ["empty", "full"].flatMap((cache, visit) =>
    addresses.map((address, at) => [
      cache,
      address,
      ...MOMENTS.map((_, moment) => figure(median(runs[at].map((run) => run[visit][moment])))),
    ]),
  );
  printTable(`Seconds since opening the page, medians of ${ROUNDS}`, [["cache", "", ...MOMENTS], ...rows]);
});

// eslint-disable-next-line no-empty-pattern
test("waiting for the command line", ({}, info) => {
  const [csv, notebook, out] = ["homes.csv", "homes.json", "out"].map((name) => info.outputPath(name));
  const cells = [
    { name: "homes", kind: "data", file: "homes.csv" },
    { name: "prices", kind: "model", table: "homes", target: "price" },
  ];
  writeFileSync(csv, smallTable());
  writeFileSync(notebook, notebookText(cells));
  const seconds = (args) => {
    const start = performance.now();
    execFileSync(process.execPath, args, { stdio: "ignore" });
    return (performance.now() - start) / 1000;
  };
  seconds(["bin/modelpad.js", "run", notebook, "--out", out]);

  const commands = Object.entries({
    "Node alone": ["--eval", ""],
    predict: ["bin/modelpad.js", "predict", `${out}/prices.model.json`, csv],
    "read, which starts DuckDB": ["bin/modelpad.js", "read", csv],
  });
  const rounds = Array.from({ length: ROUNDS }, () => commands.map(([, args]) => seconds(args)));
  printTable(`Seconds, medians of ${ROUNDS}`, [
    ["command", "seconds"],
    ...commands.map(([name], at) => [name, figure(median(rounds.map((round) => round[at])))]),
  ]);
});

import { button, expect, test, trainAndOverhear } from "../e2e/support";
import { figure, printTable } from "./support/figures";
import { megabytes } from "./support/memory";
import { openNet } from "./support/nets";

const SMALL = { sizes: [20, 64, 64, 3], batchSize: 32 };

const untilEpoch = (page, epoch) =>
  page.waitForFunction((least) => window.trainer.reports.at(-1)?.epoch >= least, epoch, { polling: 100 });

test("memory", async ({ page }) => {
  const table = [["Live memory, MB", "early", "late"]];

  let net = await openNet(page, { ...SMALL, rows: 8192, epochs: 1e6 });
  await button(net, "Train").click();
  await untilEpoch(page, 50);
  const early = await megabytes(page, "/fit-");
  await untilEpoch(page, 1100);
  table.push([
    "The trainer, after 50 epochs and after 1,100",
    figure(early),
    figure(await megabytes(page, "/fit-")),
  ]);

  net = await openNet(page, { ...SMALL, rows: 2048, epochs: 5 });
  const afterRuns = [];
  for (const count of [5, 50]) {
    for (let run = 0; run < count; run++) await trainAndOverhear(net);
    await page.waitForTimeout(2000);
    afterRuns.push(figure(await megabytes(page), 4));
  }
  table.push(["The page and its workers, after 5 runs and after 55", ...afterRuns]);

  net = await openNet(page, { ...SMALL, rows: 1e6, epochs: 1e6 });
  await page.waitForTimeout(2000);
  const idle = await megabytes(page, "/fit-");
  await button(net, "Train").click();
  await untilEpoch(page, 2);
  const busy = await megabytes(page, "/fit-");
  table.push([
    `The trainer, idle and on 80 MB of float32: ${figure((busy - idle) / 80)} times (target 3 at most)`,
    figure(idle),
    figure(busy),
  ]);
  printTable("Memory", table);
});

test("responsiveness", async ({ page }) => {
  const table = [["ms", "longest task on the page", "pause", "resume", "stop"]];
  const nets = {
    small: { ...SMALL, rows: 8192 },
    wide: { sizes: [256, 512, 512, 10], batchSize: 256, rows: 2048 },
  };
  for (const [name, settings] of Object.entries(nets)) {
    const net = await openNet(page, { ...settings, epochs: 1e6 });
    await page.waitForTimeout(3000);
    await page.evaluate(() => {
      window.longest = 0;
      new PerformanceObserver((list) => {
        for (const { duration } of list.getEntries()) window.longest = Math.max(window.longest, duration);
      }).observe({ type: "longtask" });
    });
    /** From a click to the first or last report in the second after it. */
    const react = (label, which) =>
      button(net, label).evaluate(async (element, index) => {
        const clicked = performance.now();
        element.click();
        await new Promise((resolve) => setTimeout(resolve, 1000));
        const report = window.trainer.reports.filter(({ at }) => at > clicked).at(index);
        // Silence is the best answer to Pause, but no answer to Resume.
        if (!report && index === 0) throw new Error("No report came within a second.");
        return report ? report.at - clicked : 0;
      }, which);

    await button(net, "Train").click();
    await page.waitForTimeout(10_000);
    const times = [await react("Pause", -1), await react("Resume", 0)];
    const longest = await page.evaluate(() => window.longest);
    times.push(await react("Stop", -1));
    await expect(net.getByRole("table", { name: "Scores" })).toBeVisible();
    table.push([
      name,
      longest ? `${figure(longest)} (MISSED)` : "under 50",
      ...times.map((time) => Math.round(time)),
    ]);
  }
  printTable("While training (targets: no task over 50 ms; answers within 250 ms)", table);
});

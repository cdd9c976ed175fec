import { button, cell, expect, expectStatus, forgive, openLine, openNotebook, test } from "./support";

const fitWorkers = (page) => page.workers().filter((worker) => /\/fit[-.]/.test(worker.url()));

test("a trainer that dies is reported, and the next run has a new one", async ({ page, problems }) => {
  await openLine(page, { epochs: 1_000_000, earlyStopping: false });
  const net = cell(page, "net");
  await button(net, "Train").click();
  await expect(net).toContainText(/Rows per second[1-9]/);
  await fitWorkers(page)[0].evaluate(() => reportError(new RangeError("Out of memory")));
  await expect(net.getByRole("alert")).toContainText(/trainer stopped.*Out of memory/);
  forgive(problems, "Out of memory");

  await button(net, "Train").click();
  await expect(net).toContainText(/Rows per second[1-9]/);
  await button(net, "Stop").click();
  await expect(net.locator(".cell-status")).toHaveText("Trained");
});

test("after a query runs out of memory, or a batch's worker dies, the notebook goes on", async ({ page }) => {
  await openNotebook(page, [
    {
      name: "greedy",
      kind: "sql",
      query: "select repeat(repeat('x', 100000), 15000 + range) as x from range(8)",
    },
    { name: "sales", kind: "sql", query: "select range % 4 as shop, range % 7 as units from range(200)" },
    { name: "next", kind: "forecast", table: "sales", series: "shop", value: "units", model: "naive" },
  ]);
  await expect(cell(page, "greedy").getByRole("alert")).toContainText(/memory/);
  await expectStatus(cell(page, "sales"), "ready");

  // The worker that is handed the first series dies on it.
  await page.evaluate(() => {
    const workers = [];
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        if (options.name === "batch") workers.push(this);
      }
    };
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message, ...rest) {
      if (message?.path?.at(-1) !== "work") return postMessage.call(this, message, ...rest);
      MessagePort.prototype.postMessage = postMessage;
      workers[0].dispatchEvent(new ErrorEvent("error", { message: "no memory" }));
    };
  });
  const next = cell(page, "next");
  await button(next, "Forecast").click();
  await expect(next.locator(".cell-status")).toHaveText("Done");
  await expect(next).toContainText("The worker stopped: no memory.");
  await expect(next).toContainText("Found 3 series");
});

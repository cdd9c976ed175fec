import { rm, writeFile } from "node:fs/promises";
import { button, cell, dropFiles, expect, expectStatus, saved, settled, test } from "./support";

const RUNAWAY = "select sum(hash(range)) as total from range(1000000000000000)";

test("a runaway query and a long load can be stopped, and the notebook goes on", async ({ page }, info) => {
  const cells = [
    { name: "pets", kind: "data", file: "pets.csv" },
    { name: "slow", kind: "sql", query: RUNAWAY },
    { name: "after", kind: "sql", query: "select * from slow" },
    { name: "old", kind: "sql", query: "select upper(name) as name from pets where age > 5" },
  ];
  await dropFiles(page, {
    "test.modelpad.json": JSON.stringify({ format: "modelpad-notebook", version: 1, cells }),
    "pets.csv": "name,age\nRex,7\nTom,2\n",
  });
  const [slow, after, old] = ["slow", "after", "old"].map((name) => cell(page, name));
  const expectRebuilt = async () => {
    await settled(page);
    await expect(old.getByRole("cell", { name: "REX" })).toBeVisible();
  };

  await test.step("Stop", async () => {
    await expect(old.locator(".cell-status")).toHaveText("Queued");
    await button(slow, "Stop").click();
    await expectRebuilt();
    await expect(slow.locator(".cell-status")).toHaveText("Stopped");
    await expectStatus(after, "blocked");
  });

  await test.step("a reload does not start the runaway again", async () => {
    await button(slow, "Run again").click();
    await page.waitForFunction(() => localStorage.getItem("modelpad-stopped-cells").includes("page closed"));
    await saved(page);
    await page.addInitScript(() => {
      window.workers = [];
      window.Worker = class extends Worker {
        constructor(url, options) {
          super(url, options);
          if (String(url).includes("tables")) window.workers.push(this);
        }
      };
    });
    await page.reload();
    await expect(slow).toContainText("still running when the page closed");
    await expectRebuilt();
  });

  await test.step("the engine dies", async () => {
    await button(slow, "Run again").click();
    await button(slow, "Stop").waitFor();
    await page.evaluate(() =>
      window.workers.at(-1).dispatchEvent(new ErrorEvent("error", { message: "no memory" })),
    );
    await expect(slow.getByRole("alert")).toHaveText("The table engine stopped: no memory.");
    await expectRebuilt();
  });

  await test.step("an edit does not wait for the runaway", async () => {
    await button(slow, "Run again").click();
    await button(slow, "Stop").waitFor();
    await slow.locator(".cm-content").fill("select 42 as total");
    await page.keyboard.press("ControlOrMeta+Enter");
    await expect(after.getByRole("cell", { name: "42" })).toBeVisible();
    await expectRebuilt();
  });

  await test.step("a long load", async () => {
    const path = info.outputPath("long.csv");
    await writeFile(path, `code,word,day\n${"1,first,2024-01-31\n".repeat(4_000_000)}`);
    const engines = await page.evaluate(() => window.workers.length);
    await page.evaluate(() => {
      const input = Object.assign(document.createElement("input"), {
        type: "file",
        id: "source",
        hidden: true,
      });
      document.body.append(input);
    });
    await page.locator("#source").setInputFiles(path);
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(document.querySelector("#source").files[0]);
      return transfer;
    });
    for (const type of ["dragenter", "drop"]) await page.dispatchEvent("body", type, { dataTransfer });
    const long = cell(page, "long");
    await expect(long.getByRole("table", { name: "Preview of the first rows" })).toContainText("2024-01-31");
    await long.getByRole("progressbar").waitFor();
    await button(long, "Stop").dispatchEvent("click");
    await expectStatus(long, "stopped");
    expect(await page.evaluate(() => window.workers.length)).toBe(engines);

    // The notebook keeps a copy, though it began to read the original.
    await saved(page);
    await rm(path);
    await page.reload();
    await button(long, "Run again").click();
    await expect(long.getByRole("table", { name: "Preview of the first rows" })).toBeVisible();
  });
});

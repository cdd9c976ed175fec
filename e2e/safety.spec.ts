import {
  button,
  cell,
  downloadFrom,
  dropFile,
  expect,
  expectCells,
  note,
  notebookText,
  openLine,
  saved,
  test,
  trainModel,
} from "./support";

const listed = (page) => page.getByRole("region", { name: "Your notebooks" }).getByRole("link");

async function openNotes(page, ...names) {
  await dropFile(page, "notes.modelpad.json", notebookText(names.map(note)));
  await expectCells(page, names);
}

async function rename(page, from, to) {
  const field = cell(page, from).getByLabel("Cell name");
  await field.fill(to);
  await field.press("Enter");
}

async function newTab(context, address) {
  const tab = await context.newPage();
  await tab.goto(address);
  return tab;
}

test("a tab catches up with another, and when both have edited, both versions are kept", async ({
  page,
  context,
}) => {
  await openNotes(page, "a");
  await saved(page);
  const other = await newTab(context, page.url());
  await rename(other, "a", "b");
  await saved(other);
  // Under test every tab has the focus all the time.
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await expectCells(page, ["b"]);

  await rename(other, "b", "theirs");
  await saved(other);
  await rename(page, "b", "ours");
  await expect(page.getByRole("alert")).toContainText("changed in another tab");
  await rename(page, "ours", "ours_again");
  await saved(page);
  await Promise.all([page.reload(), other.reload()]);
  await expectCells(page, ["ours_again"]);
  await expectCells(other, ["theirs"]);
  await page.getByRole("link", { name: "Modelpad" }).click();
  await expect(listed(page).locator("strong")).toHaveText(["notes (copy)", "notes"]);
});

test("persistence is asked for, use is shown, and a deleted notebook comes back later", async ({ page }) => {
  await page.evaluate(() => void (navigator.storage.persist = async () => (window.asked = true)));
  await openNotes(page, "a");
  await expect.poll(() => page.evaluate(() => window.asked)).toBe(true);
  await page.getByRole("link", { name: "Modelpad" }).click();
  await expect(page.getByText(/Modelpad uses [\d.]+ \w+ of the/)).toBeVisible();
  await button(page, "Delete notes").click();
  await expect(listed(page)).toHaveCount(0);

  await page.reload();
  const unfold = page.getByRole("button", { name: /^Recently deleted/ });
  await unfold.click();
  await button(page, "Restore").click();
  await listed(page).click();
  await expectCells(page, ["a"]);

  await page.goBack();
  await button(page, "Delete notes").click();
  await unfold.click();
  await button(page, "Remove…").click();
  await button(page, "Remove for good").click();
  await expect(unfold).toBeHidden();
});

test("with storage denied the page says so at once, trains, and downloads", async ({ page }) => {
  await page.addInitScript(() => {
    const deny = () => {
      throw new DOMException("Denied", "SecurityError");
    };
    IDBFactory.prototype.open = deny;
    Object.defineProperty(window, "localStorage", { get: deny });
  });
  await page.reload();
  await expect(page.getByText("Notebooks cannot be saved")).toBeInViewport();
  await openLine(page, { epochs: 2 });
  await expect(page.getByRole("alert")).toContainText("does not let this page store anything");
  await trainModel(cell(page, "net"));
  const file = JSON.parse((await downloadFrom(button(page, "Download it"))).text);
  expect(file.trained).toMatchObject([{ cell: "net" }]);
});

test("a file with a cycle opens with a message that names it", async ({ page }) => {
  const reading = (name, table) => ({ name, kind: "steps", table });
  await dropFile(page, "ring.json", notebookText([reading("a", "b"), reading("b", "a")]));
  await expect(page.locator(".toast")).toContainText("in a cycle: a → b → a");
  await expectCells(page, ["a", "b"]);
});

test("a tab closed during a save leaves the last save whole", async ({ page, context }) => {
  await openNotes(page, "a");
  await saved(page);
  const address = page.url();
  // The file is written, and the transaction is then kept from ending.
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      const keepBusy = () => (this.count().onsuccess = keepBusy);
      if (this.name === "files") window.isStuck = Boolean(keepBusy());
      return put.apply(this, args);
    };
  });
  await dropFile(page, "fruit.csv", "fruit\nlime\n");
  await page.waitForFunction(() => window.isStuck);
  await expect(page.locator(".save-status")).toHaveText("Saving");
  await page.close();
  const next = await newTab(context, address);
  await expectCells(next, ["a"]);
  await rename(next, "a", "b");
  await saved(next);
});

test("a tab closed during a load still has the file", async ({ page, context }) => {
  // The table engine is never handed the file.
  await page.evaluate(() => void (Worker.prototype.postMessage = () => {}));
  await dropFile(page, "fruit.csv", "fruit\nlime\n");
  await expectCells(page, ["fruit"]);
  await saved(page);
  await expect(cell(page, "fruit")).not.toContainText("lime");
  const address = page.url();
  await page.close();
  await expect(cell(await newTab(context, address), "fruit")).toContainText("lime");
});

test("a tab that is training when it meets another's save keeps its model in the copy", async ({
  page,
  context,
}) => {
  await openLine(page, { epochs: 1_000_000, earlyStopping: false });
  await saved(page);
  const other = await newTab(context, page.url());
  await rename(other, "line", "theirs");
  await saved(other);
  await other.close();
  const net = cell(page, "net");
  await button(net, "Train").click();
  await expect(net).toContainText(/Rows per second[1-9]/);
  await rename(page, "line", "ours");
  await expect(page.getByLabel("Notebook title")).toHaveValue("test (copy)");
  await expect(net.locator(".cell-status")).toHaveText("Trained");
});

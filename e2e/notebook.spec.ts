import {
  addCell,
  button,
  cell,
  cellNames,
  downloadFrom,
  dropFile,
  dropFiles,
  expect,
  expectCells,
  expectStatus,
  forgiveParsedHandlers,
  note,
  notebookText,
  openNotebook,
  saved,
  test,
  trainModel,
} from "./support";

const FRUIT = "fruit,price\napple,3\nquince,7\n";
const fruit = { name: "fruit", kind: "data", file: "fruit.csv" };

async function choose(opener, item) {
  await opener.click();
  await opener.page().getByRole("menuitem", { name: item, exact: true }).click();
}
const cellAction = (page, name, action) => choose(button(cell(page, name), "Cell actions"), action);

async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

async function openLineFile(page, params) {
  const line = `x,y\n${Array.from({ length: 40 }, (_, x) => `${x / 7},${x / 3}`).join("\n")}`;
  const net = { name: "net", kind: "model", table: "line", target: "y", params };
  await openNotebook(page, [{ name: "line", kind: "data", file: "line.csv" }, net], { "line.csv": line });
}

test("cells are inserted, moved, duplicated, collapsed and deleted, and all of it is undone", async ({
  page,
}) => {
  await openNotebook(page, [note("a"), note("b")]);
  await choose(button(page, "Insert a cell").nth(1), "Text");
  await expectCells(page, ["a", "text", "b"]);
  await cellAction(page, "a", "Move down");
  await expectCells(page, ["text", "a", "b"]);
  await cellAction(page, "b", "Duplicate");
  await button(cell(page, "a"), "Collapse cell").click();
  await expect(page.getByText("About a")).toBeHidden();
  await cellAction(page, "b", "Delete");
  await expectCells(page, ["text", "a", "b_copy"]);

  for (let step = 0; step < 5; step++) await page.keyboard.press("ControlOrMeta+z");
  await expectCells(page, ["a", "b"]);
  await expect(page.getByText("About a")).toBeVisible();
  await expect(button(page, "Undo")).toBeDisabled();
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await button(page, "Redo").click();
  await expectCells(page, ["text", "a", "b"]);
});

test("the toast brings a deleted cell back and keeps later edits; a text field keeps its own undo", async ({
  page,
}) => {
  await openNotebook(page, [note("a"), note("b")]);
  await cellAction(page, "a", "Delete");
  await cell(page, "b").getByLabel("Cell name").press("ControlOrMeta+z");
  await enter(cell(page, "b").getByLabel("Cell name"), "c");
  await expectCells(page, ["c"]);
  await button(page.locator(".toast"), "Undo").click();
  await expectCells(page, ["a", "c"]);
});

test("a new cell reads the table above, follows its renaming, and shows its own error", async ({ page }) => {
  await dropFile(page, "fruit.csv", FRUIT);
  await button(cell(page, "fruit"), "SQL").click();
  const query = cell(page, "query");
  await expect(query).toContainText("quince");

  const name = cell(page, "fruit").getByLabel("Cell name");
  await enter(name, "Query");
  await expect(page.getByRole("alert")).toHaveText('Another cell is called "Query".');
  await enter(name, "stock");
  await expect(query).toContainText("from stock");
  await expectStatus(query, "ready");

  await cellAction(page, "stock", "Delete");
  await expectStatus(query, "error");
  await expect(query.getByRole("alert")).toContainText("stock");
  await page.keyboard.press("ControlOrMeta+z");
  await expectStatus(query, "ready");
});

test("text is Markdown, edited with a click, and neither runs nor fetches anything", async ({
  page,
  problems,
}) => {
  await button(page, "New notebook").click();
  await button(page, "Download notebook").waitFor();
  const text = await addCell(page, "Text");
  await expect(text.getByLabel("Markdown")).toBeFocused();
  // Another name for the app's own server: it counts as another origin, so a request would fail the test.
  const elsewhere = new URL("icon.svg", page.url().replace("127.0.0.1", "localhost"));
  await page.keyboard.insertText(
    `# Plan\n\n![map](${elsewhere}) <b onclick="throw 1" style="background: url(${elsewhere})">bold</b> [link](javascript:void(0))`,
  );
  await page.keyboard.press("Escape");
  await expect(text.getByRole("heading", { name: "Plan" })).toBeVisible();
  await expect(text.locator(".prose :is([src], [style], [onclick], [href])")).toHaveCount(0);
  await text.getByText("bold").click();
  await expect(text.getByLabel("Markdown")).toHaveValue(/^# Plan/);
  forgiveParsedHandlers(problems);
});

test("several files come at once, and one that a cell is missing fills the gap", async ({ page }) => {
  await openNotebook(page, [{ ...fruit, file: "shop/fruit.csv" }]);
  await expectStatus(cell(page, "fruit"), "error");
  await dropFiles(page, { "fruit.csv": FRUIT, "Nuts 2024.csv": "nut\npecan\n" });
  await expectCells(page, ["fruit", "nuts_2024"]);
  await expect(cell(page, "fruit")).toContainText("quince");

  await dropFile(page, "fruit.csv", "fruit\nlime\n");
  await expect(cell(page, "fruit_2")).toContainText("lime");
  await expect(cell(page, "fruit")).toContainText("quince");
});

test("several notebooks are there after a reload, and a deleted one can be brought back", async ({
  page,
}) => {
  await dropFile(page, "fruit.csv", FRUIT);
  await enter(page.getByLabel("Notebook title"), "Orchard");
  await choose(button(page, "Notebooks"), "New notebook");
  await expectCells(page, []);
  await dropFile(page, "fruit.csv", "fruit\nlime\n");
  await expectCells(page, ["fruit"]);
  await saved(page);

  await page.reload();
  await expect(cell(page, "fruit")).toContainText("lime");
  await choose(button(page, "Notebooks"), "Orchard");
  await expect(cell(page, "fruit")).toContainText("quince");

  await choose(button(page, "Notebooks"), "Delete this notebook");
  const listed = page.getByRole("region", { name: "Your notebooks" }).getByRole("link");
  await expect(listed).toHaveText([/Untitled notebook/]);
  await button(page, "Undo").click();
  await listed.filter({ hasText: "Orchard" }).click();
  await saved(page);
  await page.reload();
  await expect(cell(page, "fruit")).toContainText("quince");
  await page.goBack();
  await expect(listed).toHaveText([/Orchard/, /Untitled notebook/]);
});

test("leaving a notebook stops its training and keeps what was learnt", async ({ page }) => {
  await openLineFile(page, { epochs: 1_000_000, earlyStopping: false });
  await button(cell(page, "net"), "Train").click();
  await expect(cell(page, "net")).toContainText(/Rows per second[1-9]/);
  await page.getByRole("link", { name: "Modelpad" }).click();
  await expect(page.getByText('Training in "test" was stopped.')).toBeVisible();
  await page.getByRole("link", { name: /^test/ }).click();
  await expect(cell(page, "net").locator(".cell-status")).toHaveText("Trained");
});

test("a trained model outlasts a reload, and travels with its data in the downloaded file", async ({
  page,
}) => {
  await openLineFile(page, { epochs: 2 });
  await trainModel(cell(page, "net"));
  await saved(page);
  await page.reload();
  const status = cell(page, "net").locator(".cell-status");
  await expect(status).toHaveText("Trained");

  const file = await downloadFrom(button(page, "Download notebook"));
  expect(file.name).toBe("test.modelpad.json");
  await choose(button(page, "Notebooks"), "Delete this notebook");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Choose files").click(),
  ]);
  await chooser.setFiles({ name: file.name, mimeType: "application/json", buffer: Buffer.from(file.text) });
  await expect(status).toHaveText("Trained");
});

test("a damaged notebook or model gets a message and changes nothing", async ({ page }) => {
  await openNotebook(page, [note("mine")]);
  const address = page.url();
  const cases = [
    ["cut.json", notebookText([fruit]).slice(0, -9), /cut short/],
    ["newer.json", notebookText([], { version: 99 }), /newer/],
    ["odd.json", notebookText([{ name: "x", kind: "hologram" }]), /hologram/],
    ["net.model.json", '{"format": "modelpad-model", "version": 1, "weig', /damaged|cut short/],
  ];
  for (const [name, text, reason] of cases) {
    await dropFile(page, name, text);
    await expect(page.getByRole("alert").filter({ hasText: name })).toContainText(reason);
  }
  expect(page.url()).toBe(address);
  expect(await cellNames(page)).toEqual(["mine"]);
  await expect(button(page, "Undo")).toBeDisabled();
});

test("a save that fails says so, and the notebook can still be downloaded and saved later", async ({
  page,
}) => {
  await openNotebook(page, [note("a")]);
  await saved(page);
  const put = await page.evaluateHandle(() => {
    const original = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
    return original;
  });
  await cellAction(page, "a", "Duplicate");
  await expect(page.locator(".save-status")).toHaveText("Not saved");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  expect(JSON.parse((await downloadFrom(button(page, "Download it"))).text).cells).toHaveLength(2);

  await put.evaluate((original) => void (IDBObjectStore.prototype.put = original));
  await button(page, "Retry").click();
  await saved(page);
  await page.reload();
  await expectCells(page, ["a", "a_copy"]);
});

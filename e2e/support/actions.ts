import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";

type Content = string | Uint8Array;

/** Drops files on the page, with the events that a browser sends. */
export async function dropFiles(page: Page, files: Record<string, Content>) {
  await page.getByRole("main").waitFor();
  const encoded = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString("base64"),
  ]);
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, base64] of entries) {
      const binary = atob(base64);
      const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
      transfer.items.add(new File([bytes], name));
    }
    return transfer;
  }, encoded);
  for (const type of ["dragenter", "dragover", "drop"])
    await page.dispatchEvent("body", type, { dataTransfer });
}

export const dropFile = (page: Page, name: string, content: Content) => dropFiles(page, { [name]: content });

export const cell = (page: Page, name: string) => page.locator(`[data-cell="${name}"]`);

export const cellNames = (page: Page) =>
  page
    .locator("[data-cell]")
    .evaluateAll((cells) => cells.map((element) => element.getAttribute("data-cell")));

export const expectCells = (page: Page, names: string[]) => expect.poll(() => cellNames(page)).toEqual(names);

export const note = (name: string) => ({ name, kind: "text", text: `About ${name}` });

export const notebookText = (cells: unknown[], fields = {}) =>
  JSON.stringify({ format: "modelpad-notebook", version: 1, cells, ...fields });

export const expectStatus = (target: Locator, status: "ready" | "error" | "todo" | "blocked" | "stopped") =>
  expect(target).toHaveAttribute("data-status", status);

/** Waits until no cell is running. Training does not count. */
export const settled = (page: Page) =>
  expect(page.locator("[data-cell][data-status=running]")).toHaveCount(0);

/** Adds a cell at the end, by the label of its kind, such as "SQL". */
export async function addCell(page: Page, label: string): Promise<Locator> {
  const before = await cellNames(page);
  await page
    .getByRole("group", { name: "Add a cell" })
    .getByRole("button", { name: label, exact: true })
    .click();
  await expect(page.locator("[data-cell]")).toHaveCount(before.length + 1);
  return cell(page, (await cellNames(page)).at(-1)!);
}

/** Drops a notebook with its files, and waits until its cells have run. */
export async function openNotebook(
  page: Page,
  cells: { name: string; [field: string]: unknown }[],
  files: Record<string, Content> = {},
) {
  await dropFiles(page, { "test.modelpad.json": notebookText(cells), ...files });
  await expectCells(
    page,
    cells.map(({ name }) => name),
  );
  await settled(page);
}

/** The file that clicking `button` downloads. */
export async function downloadFrom(button: Locator): Promise<{ name: string; text: string }> {
  const [download] = await Promise.all([button.page().waitForEvent("download"), button.click()]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
}

/** Presses Train in a model cell, and waits for the result. */
export async function trainModel(model: Locator) {
  await model.getByRole("button", { name: "Train", exact: true }).click();
  await expect(model.locator(".cell-status")).toHaveText("Trained", { timeout: 100_000 });
}

export const saved = (page: Page) => expect(page.locator(".save-status")).toHaveText("Saved");

export const openTab = (within: Locator, name: string) =>
  within.getByRole("tab", { name, exact: true }).click();

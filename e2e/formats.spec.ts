import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { button, cell, downloadFrom, dropFile, dropFiles, expect, test } from "./support";

const fixture = (name) => readFileSync(`src/tables/read/fixtures/formats/${name}`);

test("workbooks, Parquet, packed JSON and pasted cells come in, and tables go out", async ({
  page,
}, info) => {
  await dropFiles(page, {
    "book.xlsx": fixture("book.xlsx"),
    "types.parquet": fixture("types.parquet"),
    "log.jsonl.gz": Buffer.concat([gzipSync('{"a": {"b": 1}}\n'), gzipSync('{"a": {"b": 2}}\n')]),
  });
  const [book, types, log, pasted] = ["book", "types", "log", "pasted"].map((name) => cell(page, name));
  await expect(book.getByRole("cell", { name: "02134" })).toBeVisible({ timeout: 30_000 });
  await book.getByText("Reading options").click();
  await page.screenshot({ path: info.outputPath("workbook.png") });
  await book.getByRole("combobox", { name: "Sheet" }).selectOption({ label: "Staff" });
  await expect(book.getByRole("cell", { name: "Ann" })).toBeVisible();
  await expect(log).toContainText("gzip · JSON Lines");
  await expect(log).toContainText("2 rows");

  const download = async (format) => {
    await types.getByRole("button", { name: "Download" }).click();
    await page.screenshot({ path: info.outputPath("download.png") });
    return downloadFrom(types.getByRole("menuitem", { name: format }));
  };
  const long = "-1234567890123456789012345678.0123456789";
  await expect(types.getByRole("cell", { name: long })).toBeVisible();
  expect((await download("JSON")).text).toContain(`"long":${long},`);
  expect((await download("Parquet")).text).toMatch(/^PAR1/);

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "city\tpeople\r\nOslo\t709,000\r\nBergen\t1,291,000\r\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(pasted.getByRole("cell", { name: "709000" })).toBeVisible();
});

test("numbers that look like dates are offered as dates", async ({ page }) => {
  await dropFile(page, "days.csv", "date,rain\n20240130,2\n20240131,5\n");
  await button(cell(page, "days"), "Read them as dates").click();
  await expect(cell(page, "days")).toContainText("2024-01-31");
  await expect(button(cell(page, "days"), "Read them as dates")).toBeHidden();
});

test("each table of an archive gets a cell, and a workbook offers its other sheets", async ({
  page,
}, info) => {
  const archive = zipSync({
    "all/towns.csv": strToU8("town,people\nOslo,709000\n"),
    "all/book.xlsx": fixture("book.xlsx"),
    "all/old.xls": fixture("../workbooks/meaning.xls"),
    "all/open.ods": fixture("../workbooks/meaning.ods"),
    "all/README.txt": strToU8("About these files"),
  });
  await dropFiles(page, { "all.zip": Buffer.from(archive) });
  await expect(page.getByText('left out "README.txt"')).toBeVisible();
  await expect(cell(page, "towns")).toContainText("Oslo", { timeout: 30_000 });
  for (const name of ["old", "open"]) await expect(cell(page, name)).toContainText("00501");
  await page.screenshot({ path: info.outputPath("archive.png"), fullPage: true });
  await button(cell(page, "book"), "Add 2 other sheets").click();
  await expect(cell(page, "staff")).toContainText("Ann");
  await expect(button(cell(page, "book"), "Add 2 other sheets")).toBeHidden();
});

test("a misspelt field runs, with a warning that lasts until it is dismissed", async ({ page }, info) => {
  const cells = [
    { name: "t", kind: "sql", query: "select * from range(5) r(n)" },
    { name: "first", kind: "steps", table: "t", steps: [{ kind: "limit", row: 1 }] },
  ];
  await dropFile(page, "typo.json", JSON.stringify({ format: "modelpad-notebook", cells }));
  const first = cell(page, "first");
  await expect(first).toContainText("5 rows", { timeout: 30_000 });
  await expect(first).toContainText('Did you mean "rows"?');
  await page.screenshot({ path: info.outputPath("misspelt.png"), fullPage: true });
  await button(first, "Dismiss").click();
  await expect(first).not.toContainText("Did you mean");
});

test("an ambiguous file is asked about, and codes and limits are mended with a click", async ({
  page,
}, info) => {
  const rows = ["01/02/2024,<0.5,-9999", "03/04/2024,1.5,12", "05/06/2024,2.5,14"];
  await dropFile(page, "lab.csv", `day,lead,depth\n${rows.join("\n")}\n`);
  const lab = cell(page, "lab");
  const value = (name) => lab.locator(".table-view").getByRole("cell", { name, exact: true });
  await expect(lab.getByRole("table", { name: "Preview: Day first" })).toContainText("1 February 2024");
  await page.screenshot({ path: info.outputPath("questions.png") });
  await button(lab, "Day first").click();
  await expect(value("2024-02-01")).toBeVisible();
  await button(lab, "Read as half the limit").click();
  await expect(value("0.25")).toBeVisible();
  await button(lab, "Read as missing").click();
  await expect(lab).toContainText('Read -9999 as missing in "depth"');
  await lab.getByText("Reading options").click();
  await expect(lab.getByLabel("Codes for missing in depth")).toHaveValue("-9999");
  await page.screenshot({ path: info.outputPath("answered.png") });
});

test("a second table is shown beside the first, and can be chosen", async ({ page }, info) => {
  await dropFile(page, "two.csv", "shop,sales\nEly,1\nRye,2\n\nclerk,age,pay\nAnn,30,5\nBo,40,6\n");
  const two = cell(page, "two");
  await expect(two.getByRole("table", { name: "Preview: Next table" })).toContainText("Ann");
  await page.screenshot({ path: info.outputPath("tables.png") });
  await button(two, "Next table").click();
  await expect(two.getByRole("cell", { name: "Bo", exact: true })).toBeVisible();
});

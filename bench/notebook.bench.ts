import { button, cell, expect, openNotebook, settled, test } from "../e2e/support";
import { printTable } from "./support/figures";

const group = (at) => [
  {
    name: `rows${at}`,
    kind: "sql",
    query: `select random() as x, random() as y, 'c' || (range % 3) as c from range(${1000 + at})`,
  },
  { name: `some${at}`, kind: "steps", table: `rows${at}`, steps: [{ kind: "limit", rows: 500 }] },
  { name: `chart${at}`, kind: "chart", table: `some${at}` },
  { name: `model${at}`, kind: "model", table: `some${at}`, target: "c" },
  { name: `note${at}`, kind: "text", text: `# Part ${at}` },
];

/** Does each action, and prints the long tasks that it caused. */
async function printLongTasks(page, title, actions) {
  await page.evaluate(() => {
    window.tasks = [];
    new PerformanceObserver((list) =>
      window.tasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: "longtask" });
  });
  const table = [["", "tasks over 50 ms", "longest, ms"]];
  for (const [name, act] of Object.entries(actions)) {
    await act();
    await settled(page);
    await page.waitForTimeout(1500);
    const tasks = await page.evaluate(() => window.tasks.splice(0));
    table.push([name, tasks.length, tasks.length > 0 ? Math.max(...tasks) : ""]);
  }
  printTable(title, table);
}

test("a notebook of 50 cells", async ({ page }) => {
  async function scroll(step) {
    for (let last = -1, top = 0; top !== last; top = await page.evaluate(() => scrollY)) {
      last = top;
      await page.mouse.wheel(0, step);
      await page.waitForTimeout(150);
    }
  }
  const actions = {
    Opening: () => openNotebook(page, Array.from({ length: 10 }, (_, at) => group(at)).flat()),
    "Scrolling through for the first time": () => page.mouse.move(20, 400).then(() => scroll(600)),
    "Scrolling back": () => scroll(-600),
    async "Typing in a query, and its reruns"() {
      await cell(page, "rows0").locator(".cm-content").click();
      await page.keyboard.press("ControlOrMeta+End");
      await page.keyboard.type(" limit 123", { delay: 80 });
      await expect(cell(page, "some0")).toContainText("123 rows");
    },
  };
  await printLongTasks(page, "A notebook of 50 cells", actions);
});

test("a grid of a million rows", async ({ page }) => {
  const query =
    "select i, random() as x, 'name ' || hash(i) % 100000 as name, date '2020-01-01' + (i % 999)::int as day from range(1000000) r(i)";
  await openNotebook(page, [{ name: "long", kind: "sql", query }]);
  const grid = cell(page, "long").getByRole("table");
  await grid
    .getByRole("img", { name: /^Histogram/ })
    .first()
    .waitFor();
  const choose = (column, item) =>
    button(grid, column)
      .click()
      .then(() => grid.getByRole("menuitem", { name: item }).click());
  await printLongTasks(page, "A grid of a million rows", {
    async Sorting() {
      await choose("i", "Sort descending");
      await expect(grid.getByRole("cell").first()).toHaveText("999999");
    },
    async "Scrolling while sorted"() {
      await grid.hover();
      for (let turn = 0; turn < 60; turn++) await page.mouse.wheel(0, 400);
    },
    async "Selecting by keyboard"() {
      await grid.press("Enter");
      for (let turn = 0; turn < 60; turn++) await page.keyboard.press("Shift+PageDown");
    },
    async Searching() {
      await button(page, "Search rows").click();
      await page.keyboard.type("name 123", { delay: 80 });
      await expect(cell(page, "long")).toContainText("of 1,000,000 rows");
    },
    async "Listing values to filter by"() {
      await choose("name", "Filter…");
      await expect(page.getByRole("dialog")).toContainText("The 200 commonest");
    },
  });
});

import { cell, expect, openNotebook, settled, test } from "../e2e/support";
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

test("a notebook of 50 cells", async ({ page }) => {
  await page.evaluate(() => {
    window.tasks = [];
    new PerformanceObserver((list) =>
      window.tasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: "longtask" });
  });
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
  const table = [["", "tasks over 50 ms", "longest, ms"]];
  for (const [name, act] of Object.entries(actions)) {
    await act();
    await settled(page);
    await page.waitForTimeout(1500);
    const tasks = await page.evaluate(() => window.tasks.splice(0));
    table.push([name, tasks.length, tasks.length > 0 ? Math.max(...tasks) : ""]);
  }
  printTable("A notebook of 50 cells", table);
});

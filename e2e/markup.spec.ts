import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import {
  button,
  cell,
  downloadFrom,
  dropFile,
  expect,
  expectStatus,
  forgiveParsedHandlers,
  openNotebook,
  settled,
  test,
  watchForProblems,
} from "./support";

const [QUOTED, PROTO, BOLD] = ['a"b; drop', "__proto__", "<b>c</b>"];
const LINK = "<a href=x>y</a>";
const table = "many";
const charts = {
  scatter: { x: "n", y: PROTO, color: BOLD },
  line: { x: "n", y: PROTO, color: BOLD },
  bar: { x: BOLD, y: PROTO, color: QUOTED },
  histogram: { x: PROTO, color: BOLD },
  box: { x: BOLD, y: PROTO },
  heatmap: { x: BOLD, y: QUOTED },
};
const setup = { table, target: BOLD, features: [QUOTED, PROTO] };
const cells = [
  { name: "odd", kind: "data", file: "markup.csv" },
  {
    name: table,
    kind: "sql",
    query: `select odd.*, (range * 2 + "${PROTO}")::int as n, (range * 2 + "${PROTO}") % 7 + 1 as m from odd, range(20)`,
  },
  {
    name: "kept",
    kind: "steps",
    table,
    steps: [{ kind: "filter", conditions: [{ column: BOLD, operator: "present" }] }],
  },
  { name: "jotted", kind: "typed", columns: [{ name: BOLD }], rows: [[LINK]] },
  { name: "keyed", kind: "keys", tables: [table], keys: [{ kind: "primary", table, columns: [BOLD] }] },
  ...Object.entries(charts).map(([chart, columns]) => ({
    name: `${chart}_chart`,
    kind: "chart",
    table,
    chart,
    ...columns,
  })),
  { name: "sums", kind: "math", source: `numbers = matrix(odd, "${PROTO}")` },
  {
    name: "pairs",
    kind: "graph",
    source: { kind: "tables", edges: [{ table: "odd", source: QUOTED, target: BOLD, relation: BOLD }] },
  },
  {
    name: "web",
    kind: "graph",
    source: { kind: "tables", edges: [{ table, source: "n", target: "m" }], nodes: [{ table, id: "n" }] },
  },
  {
    name: "web_net",
    kind: "gnn",
    graph: "web",
    target: BOLD,
    features: [QUOTED, PROTO],
    params: { epochs: 3 },
  },
  { name: "net", kind: "model", ...setup, params: { epochs: 3 } },
  { name: "cart", kind: "model", ...setup, model: "tree" },
  { name: "line", kind: "model", table, target: "m", features: [BOLD], model: "linear" },
  { name: "guesses", kind: "predict", model: "cart", table: "odd" },
  { name: "board", kind: "compare", ...setup, models: [{ model: "tree" }] },
  { name: "outlook", kind: "forecast", table, value: "m", series: BOLD, horizon: 2 },
  {
    name: "note",
    kind: "text",
    text: '<img src="data:," onerror="window.ran = 1"><script>window.ran = 1</script> [go](javascript:ran=1)',
  },
];

const RESULTS = { web_net: "Trained", net: "Trained", cart: "Trained", board: "Done", outlook: "Done" };

/** What the file's markup would become if it were read as HTML, by the page or by a plot. */
const expectNoMarkup = (page) =>
  expect(
    page.locator(
      'a[*|href="x"], b:text-is("c"), tspan[style*=bold]:text-is("c"), [onerror], [href^=javascript]',
    ),
  ).toHaveCount(0);

test("markup in a file stays text in cells, plots and exports", async ({
  page,
  browser,
  baseURL,
  problems,
}, info) => {
  await openNotebook(page, cells, { "markup.csv": readFileSync("src/tables/read/fixtures/markup.csv") });
  await button(page, "Run all").click();
  await button(page, "Stop all").waitFor();
  await button(page, "Run all").waitFor({ timeout: 100_000 });
  await settled(page);

  for (const { name, kind } of cells) {
    await test.step(name, async () => {
      await cell(page, name).scrollIntoViewIfNeeded();
      await expectStatus(cell(page, name), name === "keyed" ? /ready|error/ : "ready");
      if (["model", "gnn", "forecast"].includes(kind))
        await button(cell(page, name), "Export model").waitFor();
      if (kind === "chart") await expect(cell(page, name).locator(".js-plotly-plot")).toContainText(LINK);
      if (["data", "sql", "steps", "predict"].includes(kind))
        await expect(cell(page, name)).toContainText(LINK);
      if (kind === "typed") await expect(cell(page, name).locator(`input[value="${LINK}"]`)).toBeVisible();
      await expectNoMarkup(page);
    });
  }

  await test.step("a downloaded table holds the same text", async () => {
    const download = async (format) => {
      await button(cell(page, "odd"), "Download table").click();
      return (await downloadFrom(page.getByRole("menuitem", { name: new RegExp(`^${format}`) }))).text;
    };
    const [first] = JSON.parse(await download("JSON"));
    expect(Object.entries(first)).toEqual([
      [QUOTED, "=1+1"],
      [PROTO, 1],
      [BOLD, LINK],
    ]);
    // The apostrophe keeps a spreadsheet from running it.
    expect(await download("CSV")).toContain(`"'=1+1",1,${LINK}`);
  });

  await test.step("a model keeps its labels through export and import", async () => {
    const { name, text } = await downloadFrom(button(cell(page, "cart"), "Export model"));
    const { features, targets } = JSON.parse(text);
    expect(features.map((feature) => feature.name)).toEqual([QUOTED, PROTO]);
    expect(targets[0].labels).toContain(LINK);
    await page.keyboard.press("Escape");
    await dropFile(page, name, text);
    await expect(page.locator("[data-kind=imported]")).toContainText(BOLD);
    await expectNoMarkup(page);
  });

  await test.step("one file takes it all to another browser, and to the command line", async () => {
    const { name, text } = await downloadFrom(button(page, "Download notebook"));
    const elsewhere = await (await browser.newContext()).newPage();
    watchForProblems(elsewhere.context(), baseURL, problems);
    await elsewhere.goto("./");
    await dropFile(elsewhere, name, text);
    for (const [result, status] of Object.entries(RESULTS))
      await expect(cell(elsewhere, result).locator(".cell-status")).toHaveText(status);
    await expectStatus(cell(elsewhere, "guesses"), "ready");
    await elsewhere.context().close();

    const [file, out] = [info.outputPath(name), info.outputPath("out")];
    const whole = JSON.parse(text);
    // Its key is broken on purpose, which fails a run.
    writeFileSync(
      file,
      JSON.stringify({ ...whole, cells: whole.cells.filter(({ kind }) => kind !== "keys") }),
    );
    execFileSync("node", ["bin/modelpad.js", "run", file, "--out", out], { stdio: "pipe" });
    expect(readFileSync(`${out}/guesses.csv`, "utf8")).toContain(LINK);
    for (const result of Object.keys(RESULTS)) expect(readdirSync(out)).toContain(`${result}.report.json`);
  });
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  forgiveParsedHandlers(problems);
});

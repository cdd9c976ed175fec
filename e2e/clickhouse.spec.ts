import { lacksClickHouse, startClickHouse } from "../scripts/clickhouse.js";
import { startServing } from "../src/cli/clickhouse/testing/serve";
import {
  addCell,
  button,
  cell,
  downloadFrom,
  dropFile,
  expect,
  expectStatus,
  openNotebook,
  saved,
  test as plain,
  trainModel,
} from "./support";
import { expectAccessible, saveScreenshots } from "./support/inspect";

const PASSWORD = "kept from the page";

plain(
  "without the flag the cell is not offered, and one in a notebook says how to connect",
  async ({ page }) => {
    await openNotebook(page, [{ name: "rows", kind: "clickhouse", query: "select 1" }]);
    await expect(cell(page, "rows")).toContainText("Not connected to ClickHouse");
    await expect(button(page, "Run query")).toHaveCount(0);
    await expect(button(page, "SQL")).toBeVisible();
    await expect(button(page, "ClickHouse")).toHaveCount(0);
  },
);

const test = plain.extend({
  cluster: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const cluster = await startClickHouse({ shards: 2, password: PASSWORD });
      await cluster.distribute(
        "customers",
        "id UInt64, plan String, calls Nullable(UInt8), churned String",
        (shard) => `SELECT 2 * number + ${shard} AS id, ['basic', 'plus', 'pro'][1 + id % 3] AS plan,
          nullIf(toUInt8(cityHash64(id) % 9), 0) AS calls, if(plan = 'basic' OR ifNull(calls, 0) > 6, 'yes', 'no') FROM numbers(5000)`,
      );
      await use(cluster);
      await cluster.stop();
    },
    { scope: "test" },
  ],
  baseURL: async ({ cluster }, use) => {
    const { url, child } = await startServing(["--clickhouse", cluster.url], {
      CLICKHOUSE_PASSWORD: PASSWORD,
    });
    await use(`${url}/`);
    child.kill();
  },
});

test.describe("with a cluster", () => {
  test.skip(lacksClickHouse(), "ClickHouse was not found.");

  test("sample a table, train, score every row there, and open the notebook without it", async ({
    page,
    cluster,
  }) => {
    await button(page, "New notebook").click();
    await addCell(page, "ClickHouse");
    await button(page, "Choose a table").click();
    await page.getByRole("button", { name: /^customers Distributed/ }).click();
    const rows = cell(page, "customers");
    await rows.getByLabel("Sample size").fill("600");
    await button(rows, "Run query").click();
    await expect(rows).toContainText("A sample of 600 from 10,000 rows");
    await button(rows, "Train a model").click();
    const model = cell(page, "customers_model");
    await model.getByRole("combobox", { name: "Model" }).selectOption("tree");
    await trainModel(model);
    await expectAccessible(page, "a ClickHouse cell");

    await button(model, "Score in ClickHouse").click();
    const dialog = page.getByRole("dialog", { name: "Score in ClickHouse" });
    await expect(dialog.getByRole("row")).toHaveCount(9);
    await expectAccessible(page, "scoring in ClickHouse");
    await saveScreenshots(page, "clickhouse");
    await cluster.query((await downloadFrom(button(dialog, "Download"))).text);
    expect(
      await cluster.query("SELECT uniqExact(id), countIf(prediction = churned) FROM customers_scored"),
    ).toBe("10000\t10000\n");
    await button(dialog, "Close").click();

    // The same rows again leave the model as it is.
    await button(rows, "Run query").click();
    await expect(button(rows, "Run query")).toBeVisible();
    await expect(model.locator(".cell-status")).toHaveText("Trained");

    await cluster.servers[1].stop();
    await button(rows, "Run query").click();
    await expect(rows.getByRole("alert")).toContainText("A shard of the cluster does not answer");
    await expect(rows).toContainText("600 rows × 4 columns");

    await saved(page);
    const { text } = await downloadFrom(button(page, "Download notebook"));
    expect(text).not.toContain(PASSWORD);
    await cluster.stop();
    const asked = [];
    page.on("request", (request) => request.method() !== "GET" && asked.push(request.url()));
    for (const open of [
      () => page.reload(),
      () => page.goto("./").then(() => dropFile(page, "again.modelpad.json", text)),
    ]) {
      await open();
      await expect(rows).toContainText("600 rows × 4 columns");
      await expect(model.locator(".cell-status")).toHaveText("Trained");
    }
    expect(asked).toEqual([]);
  });

  test("a query waits for a press, Stop ends it on the server, and steps rule out scoring", async ({
    page,
    cluster,
  }) => {
    const asked = [];
    page.on("request", (request) => request.method() !== "GET" && asked.push(request.url()));
    await openNotebook(page, [
      { name: "rows", kind: "clickhouse", query: "select number from system.numbers where not sleep(0.05)" },
      { name: "doubled", kind: "sql", query: "select 2 * id as x, id as y from rows" },
      { name: "line", kind: "model", table: "doubled", target: "y", features: ["x"], model: "linear" },
    ]);
    const rows = cell(page, "rows");
    await expectStatus(rows, "todo");
    expect(asked).toEqual([]);

    const running = () =>
      cluster.query("SELECT count() FROM system.processes WHERE query LIKE '%sle' || 'ep%'");
    await button(rows, "Run query").click();
    await expect(rows).toContainText(/Counting: [\d,]+ rows read/);
    expect(await running()).toBe("1\n");
    await button(rows, "Stop").click();
    await expect(rows).toContainText("Stopped.");
    await expect.poll(running).toBe("0\n");

    await rows.getByLabel("ClickHouse query").fill("select id from customers where id < 50;");
    await page.keyboard.press("Control+Enter");
    await expect(rows).toContainText("The whole result, 50 rows");
    await trainModel(cell(page, "line"));
    await button(page, "Score in ClickHouse").click();
    await expect(page.getByRole("dialog")).toContainText('Its rows pass through "doubled" in this tab');
  });
});

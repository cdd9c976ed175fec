import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lacksClickHouse, startClickHouse } from "../../../scripts/clickhouse.js";
import { scoringOf } from "../../notebook/clickhouse/scoring";
import { notebookToBlob, readNotebookFile } from "../../notebook/file";
import { notebookOf, runNotebook } from "../../notebook/testing/notebooks";
import { allRows } from "../../tables/testing/engine";
import { preview } from "./calls";
import { runQueries } from "./run-queries";
import { openSession } from "./session";
import { connect } from "./testing/fetch";

describe.skipIf(lacksClickHouse())("scoring in the cluster", () => {
  let cluster;
  beforeAll(async () => {
    cluster = await startClickHouse({ shards: 2, timezone: "America/New_York" });
    await cluster.distribute(
      "sales",
      `id UInt64, weight Float32, price Decimal(12, 2), size Enum8('small' = 1, 'it\\'s big' = 2), shop Nullable(String),
       items Nullable(UInt8), at DateTime('Asia/Tokyo'), y Float64`,
      (
        shard,
      ) => String.raw`SELECT 2 * number + ${shard} AS id, cityHash64(id, 1) % 50 / 10 AS w, toDecimal64(id % 17 / 4, 2),
        ['small', 'it\'s big'][1 + intDiv(id, 2) % 2], nullIf(['a\tb', 'c\\d', 'é', 'x'][1 + cityHash64(id, 2) % 4], 'x') AS s,
        nullIf(id % 7, 0) AS n, toDateTime(1600000000 + id * 30011) AS t,
        w + id % 17 / 4 + intDiv(id, 2) % 2 + length(ifNull(s, '')) + ifNull(n, 9) + toHour(t, 'UTC') / 3 FROM numbers(300)`,
    );
  });
  afterAll(() => cluster?.stop());

  test("without an address, the kept rows serve for as long as the query is the same", async () => {
    const given = notebookOf([
      { name: "rows", id: "a", kind: "clickhouse", query: "select id from sales", sample: 5 },
    ]);
    const { notebook } = await runQueries(given, cluster.url);
    const saved = await readNotebookFile(await notebookToBlob(notebook));
    const { rows } = await runNotebook((await runQueries(saved, undefined)).notebook);
    expect(rows.output.table.rowCount).toBe(5);
    const edited = await runQueries({ ...saved, cells: [{ ...saved.cells[0], sample: 6 }] }, undefined);
    expect(edited.errors.get("a")).toContain("has changed since");
    expect(edited.notebook.cells[0].result).toBeUndefined();
  });

  test.each([
    ["boosting", { rounds: 20 }, "select * from `sales`"],
    ["linear", {}, "select * from sales where id >= 100; -- not the first"],
  ])("%s predicts there as it does here", async (model, params, query) => {
    const features = ["weight", "price", "size", "shop", "items", "at"];
    const given = notebookOf([
      { name: "rows", kind: "clickhouse", query, sample: 400 },
      { name: "fit", kind: "model", table: "rows", target: "y", features, model, params },
      { name: "guessed", kind: "predict", model: "fit", table: "rows" },
      { name: "here", kind: "sql", query: "select id, prediction from guessed" },
    ]);
    const { rows, fit } = await runNotebook((await runQueries(given, cluster.url)).notebook);
    const scoring = scoringOf(fit.trained.model, query, rows.output.table.columns, `${model} scored`);

    await cluster.query(scoring.statement);
    const written = await cluster.query(`SELECT id, prediction FROM "${model} scored"`);
    const there = new Map(
      written
        .trim()
        .split("\n")
        .map((line) => line.split("\t").map(Number)),
    );
    expect(there.size).toBe(rows.cell.result.total);
    const here = await allRows("here");
    expect(here).toHaveLength(400);
    for (const [id, prediction] of here) expect(there.get(id)).toBeCloseTo(prediction, 4);

    const first = await preview(await openSession(connect(cluster.url, "")), scoring.preview.query);
    const at = first.columns.findIndex(({ name }) => name === "prediction");
    expect(first.rows).toHaveLength(8);
    for (const row of first.rows) expect(Number(row[at])).toBeCloseTo(there.get(Number(row[0])), 8);
  });
});

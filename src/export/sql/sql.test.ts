import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lacksClickHouse, startClickHouse } from "../../../scripts/clickhouse.js";
import { lacksPostgres } from "../../../scripts/postgres.js";
import { modelKinds } from "../../models/registry";
import { modelWith, number } from "../../nets/export/testing/models";
import { columnsOfRows } from "../../notebook/row-table";
import { numberColumn, textColumn } from "../../runtime/column";
import { DIALECTS, sqlProblem } from "../limits";
import { FAR_COLUMNS, frozenCases, KINDS_OF_MODEL, NET_COLUMNS, NETS, trainedCase } from "../testing/cases";
import { predicted, sqlDifference } from "../testing/compare";
import { clickHouseTable, engines, runInClickHouse } from "../testing/engines";
import { toSql } from "./to-sql";
import { sqlNotes } from "./usage";

const lacking = { duckdb: false, postgres: lacksPostgres(), clickhouse: lacksClickHouse() };
const TABLE = 'new "rows"; --';
const close = { difference: expect.closeTo(0, 8) };

const line = (feature, weights, more = {}) => ({
  format: "modelpad-model",
  version: 2,
  model: "linear",
  task: "regression",
  features: [feature],
  targets: [{ kind: "number", name: "y", center: 0, scale: 1 }],
  predictor: { kind: "linear", link: "identity", intercepts: [0], weights: [weights] },
  ...more,
});

test("every kind of model has a case", () =>
  expect(KINDS_OF_MODEL.toSorted()).toEqual(Object.keys(modelKinds).sort()));

for (const dialect of DIALECTS) {
  describe.skipIf(lacking[dialect])(dialect, () => {
    let engine;
    beforeAll(async () => void (engine = await engines[dialect]()));
    afterAll(() => engine?.stop());

    async function score(model, columns, source = { table: TABLE }) {
      await engine.load(TABLE, columns);
      return engine.run(toSql(model, dialect, source));
    }
    async function expectSame(model, columns, name?) {
      const result = await score(model, columns);
      const worst = sqlDifference(model, columns, result);
      expect(worst, `${name} ${JSON.stringify(worst)}`).toMatchObject(close);
      expect(result.names).toEqual([...columns, ...predicted(model, columns)].map(({ name }) => name));
    }
    const lastColumn = ({ rows }) => rows.map((row) => Number(row.at(-1)));

    test.each(KINDS_OF_MODEL)("%s predicts awkward rows as the runtime does", async (kind) => {
      const { model, columns } = await trainedCase(kind);
      await expectSame(model, columns);
    });

    test("frozen models predict as the runtime does", async () => {
      const cases = frozenCases();
      expect(cases.length).toBeGreaterThan(5);
      for (const { name, model, columns } of cases) await expectSame(model, columns, name);
    });

    test.each(Object.keys(NETS).filter((name) => !/conv|pool/.test(name)))("a net with %s", async (name) => {
      const nets =
        name === "add" || name === "concatenate"
          ? [
              modelWith([
                { kind: "dense", units: 20, name: "a" },
                { kind: name, inputs: ["a", "input"] },
              ]),
            ]
          : NETS[name]();
      for (const net of nets) if (!sqlProblem(net)) await expectSame(net, NET_COLUMNS);
    });

    test("scores far from 0 neither underflow nor overflow", async () => {
      const nets = [NETS.targets()[0], NETS.targets()[2], ...NETS.activations().slice(0, -3)];
      for (const net of nets) await expectSame(net, FAR_COLUMNS);
    });

    test.runIf(dialect === "postgres")("more named values than a PostgreSQL row can hold", async () => {
      const features = Array.from({ length: 900 }, (_, at) => number(`x${at}`));
      const weights = [features.map((_, at) => at % 7)];
      const model = line(0, 0, {
        features,
        predictor: { kind: "linear", link: "identity", intercepts: [1], weights },
      });
      await expectSame(
        model,
        features.map(({ name }, at) => numberColumn(name, [at, NaN])),
      );
    });

    test("infinity, a code for missing and an empty column are missing", async () => {
      const reading = { columns: [{ name: "x", type: "number", missingCodes: [-999] }] };
      const model = line({ ...number("x"), fill: 5 }, [1], { reading });
      expect(lastColumn(await score(model, [numberColumn("x", [Infinity, -999, NaN, 3])]))).toEqual([
        2, 2, 2, 1,
      ]);
      expect(lastColumn(await score(model, [numberColumn("x", [NaN, NaN])]))).toEqual([2, 2]);
    });

    test("categories that were text are found among numbers", async () => {
      const feature = { kind: "category", name: "x", type: "text", levels: ["007", "1.50", "B"] };
      const model = line(feature, [1, 2, 3], { reading: { columns: [] } });
      await expectSame(model, [numberColumn("x", [7, 1.5, 4])]);
      expect(lastColumn(await score(model, [textColumn("x", ["7", "007"])]))).toEqual([0, 1]);
    });

    // Values go in as text, and the engine gives them the type.
    test.runIf(dialect !== "clickhouse").each([
      ["boolean", ["T", "F"]],
      ["boolean", ["Y", "n"]],
      ["time", ["9:00", "12:30", "1:05:07"]],
      ["numeric(9, 3)", ["007", "1.5", "100", "0", "10.01"]],
      ["char(9)", ["a", "b c"]],
    ])("categories are found in a column of %s: %s", async (sqlType, levels) => {
      const places = levels.map((_, at) => at + 1);
      const model = line({ kind: "category", name: "x", type: "text", levels }, places, {
        reading: { columns: [] },
      });
      expect(lastColumn(await score(model, [{ ...textColumn("x", levels), sqlType }]))).toEqual(places);
    });

    test("booleans are found among decimals", async () => {
      const type = dialect === "clickhouse" ? "toDecimal32(x, 2)" : "x::numeric(3, 2)";
      const query = `SELECT ${type} AS x FROM (SELECT 1 AS x) AS one`;
      const model = line({ ...number("x"), type: "boolean", center: 0, scale: 1, fill: 5 }, [1]);
      expect(lastColumn(await engine.run(toSql(model, dialect, { query })))).toEqual([1]);
    });

    test.runIf(dialect !== "clickhouse")(
      "blanks and words for missing among numbers are missing",
      async () => {
        const reading = { columns: [{ name: "x", type: "number", missing: ["refused"] }] };
        const model = line({ ...number("x"), fill: 5 }, [1], { reading });
        const texts = ["3", " 7 ", "", " ", "NA", " n/a", "?", ".", "refused", null];
        for (const sqlType of ["text", "varchar(9)", "char(9)"])
          await expectSame(model, [{ ...textColumn("x", texts), sqlType }]);
        await expect(score(model, [textColumn("x", ["3", "three"])])).rejects.toThrow("three");
      },
    );

    test("text that a cast would misread is an error", async () => {
      const spelled = line(number("x"), [1], {
        reading: { columns: [{ name: "x", type: "number", decimal: "," }] },
      });
      await expect(score(spelled, [textColumn("x", ["1.234"])])).rejects.toThrow();
      const dated = line({ ...number("x"), type: "date" }, [1]);
      await expect(score(dated, [numberColumn("x", [20240131])])).rejects.toThrow();
    });

    test("a column with an added column's name is renamed, as by predict", async () => {
      const columns = columnsOfRows([{ Prediction: 5, prediction_2: 6, "The X": 9 }]);
      for (const [feature, value] of [
        ["the_x", 4],
        ["Prediction", 2],
      ]) {
        const { names, rows } = await score(line(number(feature), [1]), columns, { table: TABLE, columns });
        expect(names).toEqual(["Prediction_3", "prediction_2", "The X", "prediction"]);
        expect(rows[0].map(Number)).toEqual([5, 6, 9, value]);
      }
    });

    test("and still is read when only the model knows of it", async () => {
      const { names, rows } = await score(line(number("prediction"), [1]), [numberColumn("prediction", [9])]);
      expect([rows[0][names.indexOf("prediction_2")], rows[0].at(-1)].map(Number)).toEqual([9, 4]);
    });

    test("the rows can come from a query", async () => {
      const result = await engine.run(
        toSql(line(number("x"), [1]), dialect, { query: "SELECT 7 AS x -- seven" }),
      );
      expect(lastColumn(result)).toEqual([3]);
    });
  });
}

test("DuckDB renames a clashing column that the export was not told of", async () => {
  const engine = await engines.duckdb();
  await engine.load("t", columnsOfRows([{ prediction: "old", x: 3 }]));
  const { names, rows } = await engine.run(toSql(line(number("x"), [1]), "duckdb", { table: "t" }));
  expect([names, rows[0][0], rows[0][2]]).toEqual([["prediction_2", "x", "prediction"], "old", 1]);
});

test.skipIf(lacking.clickhouse)("the shards of a distributed table predict", async () => {
  const cluster = await startClickHouse({ shards: 2 });
  try {
    for (const kind of ["forest", "lda"]) {
      const { model, columns } = await trainedCase(kind);
      const { fields, data } = clickHouseTable(kind, columns);
      await cluster.query(
        `CREATE TABLE ${kind} (${fields}) ENGINE = Distributed(shards, default, ${kind}_local)`,
      );
      for (const { query } of cluster.servers)
        await query(`CREATE TABLE ${kind}_local (${fields}) ENGINE = TinyLog`);
      await cluster.servers[1].query(`INSERT INTO ${kind}_local FORMAT RowBinary`, data);
      const result = await runInClickHouse(
        cluster.url,
        toSql(model, "clickhouse", { table: `default.${kind}` }),
      );
      expect(sqlDifference(model, columns, result)).toMatchObject(close);
    }
  } finally {
    await cluster.stop();
  }
});

test("percentages get a note, since a table may hold 12 where the model takes 0.12", () => {
  const notesOf = (unit) => {
    const model = line(number("x"), [1], { reading: { columns: [{ name: "x", type: "number", unit }] } });
    return sqlNotes(model, toSql(model, "duckdb", { table: "t" }));
  };
  expect([notesOf("%"), notesOf("kg")]).toEqual([[expect.stringMatching(/"x".*0\.12 for 12%/)], []]);
});

test("what cannot be exported is refused, with the reason", () => {
  const write = (model, dialect, columns?) => () => toSql(model, dialect, { table: "t", columns });
  expect(write(NETS.conv1d()[0], "duckdb")).toThrow(/Layer ".*" works along a sequence.*ONNX/);
  expect(write({ predictor: { kind: "gnn" } }, "duckdb")).toThrow("A graph net reads a node's neighbours");
  const plain = line(number("x"), [1]);
  expect(write(plain, "duckdb", [{ name: "y" }])).toThrow('needs the column "x"');
  expect(write(plain, "duckdb", [{ name: "x", type: "date" }])).toThrow(
    '"x" holds dates, but the model was trained on numbers',
  );
  const labels = ["a", "b"].map((end) => "long ".repeat(12) + end);
  const wordy = modelWith([], {
    link: "softmax",
    units: 2,
    targets: [{ kind: "class", name: "y", type: "text", labels }],
  });
  expect(write(wordy, "postgres")).toThrow("keeps 63 bytes");
  const deep = modelWith(Array.from({ length: 40 }, () => ({ kind: "dense", units: 2, activation: "gelu" })));
  expect(write(deep, "clickhouse")).toThrow("ClickHouse can nest");
});

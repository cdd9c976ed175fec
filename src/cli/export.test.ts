import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { toOnnx } from "../export/onnx/to-onnx";
import { toSql } from "../export/sql/to-sql";
import { readModelFile } from "../runtime/read-model";
import { workspace } from "./testing/command";

const sample = (name) => readFileSync(`src/runtime/samples/${name}.json`, "utf8");
const model = readModelFile(sample("by-hand.v1.model"));
const names = [...model.features.map(({ name }) => name), "prediction"];
const { folder, modelpad } = workspace({
  "m.json": sample("by-hand.v1.model"),
  "f.json": sample("by-hand.v1.forecaster"),
  "like.csv": `${names}\n${names.map(() => 1)}\n`,
});
const run = (line) => modelpad("export", ...line.split(" "));
const written = (name) => readFileSync(path.join(folder, name));

test("export writes SQL and ONNX", () => {
  expect(run("m.json --to sql --dialect postgres --table t --like like.csv --out m.sql").status).toBe(0);
  const { sql } = toSql(model, "postgres", { table: "t", columns: names.map((name) => ({ name })) });
  expect(String(written("m.sql"))).toBe(`${sql}\n`);
  expect(sql).toContain('"prediction" AS "prediction_2"');
  expect(run("m.json --to onnx --out m.onnx").status).toBe(0);
  expect(written("m.onnx").equals(toOnnx(model).bytes)).toBe(true);
});

test.each([
  ["m.json --out x", "with --to"],
  ["m.json --to sql --table t --out x", "with --dialect duckdb|postgres|clickhouse"],
  ["m.json --to sql --dialect oracle --table t --out x", '--dialect cannot be "oracle"'],
  ["m.json --to sql --dialect duckdb --out x", "with --table NAME"],
  ["m.json --to onnx --out no/x", 'Cannot write "no/x"'],
  ["f.json --to onnx --out x", "A forecaster reads a series' history"],
])("export %s is refused", (line, reason) => {
  expect(run(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(reason) });
});

import { unwatched } from "../../nets/monitor";
import { numberColumn, textColumn } from "../../runtime/column";
import { readTarget } from "../features/target";
import { modelFileOf } from "../model-file";

/** Columns from rows of numbers, text and nulls. */
export const columnsOf = (rows) =>
  Object.keys(rows[0]).map((name) =>
    rows.some((row) => typeof row[name] === "string")
      ? textColumn(
          name,
          rows.map((row) => row[name]),
        )
      : numberColumn(
          name,
          rows.map((row) => row[name] ?? NaN),
        ),
  );

/**
 * Fits a kind of model without a database. The last column is the target; `part` gives a row's part in the split.
 * `score` is the accuracy or R² on the test rows, or without any on the training rows.
 */
export async function fitDirectly(
  kind,
  columns,
  { params = {}, task = undefined, part = undefined, ...more } = {},
) {
  task ??= columns.at(-1).type === "text" ? "classification" : "regression";
  const target = readTarget(columns.at(-1), task);
  const all = new Int32Array(target.values.length).map((_, row) => row);
  const [train, validation, test] = ["train", "validation", "test"].map((name) =>
    all.filter((row) => (part?.(row) ?? "train") === name),
  );
  const scored = test.length > 0 ? test : train;
  const features = columns
    .slice(0, -1)
    .map(({ name, type }) => ({ name, type, encoding: type === "text" ? "category" : "number" }));
  const fitted = await kind.fit(kind.schema.parse(params), {
    plan: { task, features },
    read: async (name) => columns.find((column) => column.name === name),
    monitor: unwatched,
    target,
    targets: [target],
    split: { train, validation, test },
    scored,
    seed: 1,
    ...more,
  });
  const actual = Array.from(scored, (row) => target.values[row]);
  return { ...fitted, model: modelFileOf("test", task, fitted), score: scoreOf(actual, fitted.outputs) };
}

function scoreOf(actual, outputs) {
  const mean = (of) => actual.reduce((sum, value, row) => sum + of(value, row), 0) / actual.length;
  const width = outputs.length / actual.length;
  if (width > 1)
    return mean((label, row) => {
      const shares = outputs.subarray(row * width, (row + 1) * width);
      return shares.indexOf(Math.max(...shares)) === label;
    });
  const center = mean((value) => value);
  return 1 - mean((value, row) => (value - outputs[row]) ** 2) / mean((value) => (value - center) ** 2);
}

import { readFileSync } from "node:fs";
import { fitModel } from "../../src/models/fit";
import { fitSplit } from "../../src/models/fit-split";
import { metricsOf } from "../../src/models/metrics/score";
import { planFit } from "../../src/models/plan-fit";
import { readSample } from "../../src/models/validation/sample";
import { validationSchema } from "../../src/models/validation/schema";
import { unwatched } from "../../src/nets/monitor";
import { trainNet } from "../../src/nets/training/train";
import { indicesWhere, mean } from "../../src/numeric/summary";
import { columnAt } from "../../src/runtime/column";
import { predictColumns } from "../../src/runtime/predict";
import { testEngine } from "../../src/tables/testing/engine";
import { timed } from "./figures";

export const TABULAR = `${process.env.MODELPAD_DATA}/tabular`;

const errorOf = ({ logLoss, rmse }) => logLoss ?? rmse;

/**
 * Loads a set of the index, and gives a function that scores a model on it. With `folds` the test rows are dropped, and
 * the score is by cross-validation on the others: that is how defaults are chosen.
 */
export async function openSet({ name, target, task }, folds) {
  const tables = await testEngine();
  await tables.load("file", new Blob([readFileSync(`${TABULAR}/${name}.csv`)]), `${name}.csv`);
  const query = folds ? "select * exclude (split) from file where split = 'train'" : "from file";
  const { rowCount } = await tables.query("rows", query);
  const profiles = await tables.profile("rows");
  const columns = new Map();
  for (const { name } of profiles) columns.set(name, await tables.column("rows", name));
  const services = {
    read: async (name) => structuredClone(columns.get(name)),
    monitor: unwatched,
    trainNet: (task, monitor) => trainNet(task, monitor, { gpu: async () => "none" }),
  };
  const validation = validationSchema.parse(folds ? { kind: "kfold", folds } : { kind: "column" });

  async function crossValidate(job) {
    const sample = await readSample(job, services.read);
    const errors = [];
    for (const fold of sample.folds()) {
      const { scored } = await fitSplit(job, sample, fold(), { ...services, brief: true });
      errors.push(errorOf(metricsOf(sample.targets, scored.rows, scored.outputs)));
    }
    return { error: mean(errors) };
  }

  async function test(job) {
    const { model, report } = await fitModel(job, services);
    const bytes = JSON.stringify(model).length;
    return { error: errorOf(report.metrics), baseline: errorOf(report.baseline.metrics), bytes, model };
  }

  /** The share of test rows inside their ranges, and the ranges' mean width over that of one width that holds as many. */
  function scoreRanges(model) {
    const split = columns.get("split");
    const rows = indicesWhere(rowCount, (row) => split.levels[split.codes[row]] === "test");
    const inputs = model.features.map(({ name }) => columnAt(columns.get(name), rows));
    const [predicted, lower, upper] = predictColumns(model, inputs, { interval: true }).columns.map(
      ({ values }) => values,
    );
    const actual = columnAt(columns.get(target), rows).values;
    const coverage = mean(actual.map((value, at) => Number(lower[at] <= value && value <= upper[at])));
    const errors = actual.map((value, at) => Math.abs(value - predicted[at])).sort();
    const constant = 2 * errors[Math.round(coverage * rows.length) - 1];
    return { coverage, width: mean(upper.map((end, at) => end - lower[at])) / constant };
  }

  return async (kind, fields) => {
    const model = kind === "linear" && task === "classification" ? "logistic" : kind;
    const cell = { model, params: {}, target, task, validation, seed: 1, importance: false, ...fields };
    const job = { ...cell, plan: planFit(cell, profiles, rowCount) };
    const { seconds, result } = await timed(() => (folds ? crossValidate(job) : test(job)));
    return { ...result, seconds, model: undefined, ...(result.model?.ranges && scoreRanges(result.model)) };
  };
}

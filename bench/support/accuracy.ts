import { readFileSync } from "node:fs";
import { fitModel } from "../../src/models/fit";
import { fitSplit } from "../../src/models/fit-split";
import { metricsOf } from "../../src/models/metrics/score";
import { planFit } from "../../src/models/plan-fit";
import { readSample } from "../../src/models/validation/sample";
import { validationSchema } from "../../src/models/validation/schema";
import { unwatched } from "../../src/nets/monitor";
import { trainNet } from "../../src/nets/training/train";
import { mean } from "../../src/numeric/summary";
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
    return { error: errorOf(report.metrics), baseline: errorOf(report.baseline.metrics), bytes };
  }

  return async (kind, fields) => {
    const model = kind === "linear" && task === "classification" ? "logistic" : kind;
    const cell = { model, params: {}, target, task, validation, seed: 1, importance: false, ...fields };
    const job = { ...cell, plan: planFit(cell, profiles, rowCount) };
    const { seconds, result } = await timed(() => (folds ? crossValidate(job) : test(job)));
    return { ...result, seconds };
  };
}

import { EncodedTable, looksAtTarget } from "./features/fit-encoding";
import type { FitServices } from "./kind";
import { baselineOutputs } from "./metrics/score";
import { modelFileOf } from "./model-file";
import { predictRows } from "./predict-rows";
import { kindOfModel } from "./registry";
import type { FitJob } from "./types";
import { rowsToScore, type Sample } from "./validation/sample";
import type { Split } from "./validation/split";

/** Fits a model, with its preprocessing, to the training rows of one split. */
export async function fitSplit(
  job: FitJob,
  sample: Sample,
  whole: Split,
  services: FitServices,
  kind = kindOfModel(job.model),
) {
  const { plan, seed, start } = job;
  const { targets } = sample;
  const params = kind.schema.parse(job.params);
  const split = kind.stopsEarly?.(params, whole.train.length) ? sample.withValidationRows(whole) : whole;
  const [scoredOn, rows] = rowsToScore(split);
  const fitted = await kind.fit(params, {
    ...services,
    plan,
    start,
    targets,
    target: targets[0],
    split,
    groups: sample.groups,
    scored: rows,
    seed,
  });
  const model = modelFileOf(job.model, plan.task, fitted);
  let { outputs } = fitted;
  // Training saw such features out of fold, but the score must be that of the model as it predicts.
  if (scoredOn === "training" && model.features.some(looksAtTarget))
    outputs = await predictRows(model, new EncodedTable(model.features, services.read), rows);
  return {
    model,
    report: fitted.report,
    split: fitted.split ?? split,
    scoredOn,
    scored: { rows, outputs, baseline: baselineOutputs(targets, split.train, rows.length) },
  };
}

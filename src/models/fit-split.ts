import type { TransformName } from "../runtime/linear/transforms";
import { hasTwoClasses } from "./decision/measure";
import { EncodedTable, looksAtTarget } from "./features/fit-encoding";
import type { FitContext, FitServices } from "./kind";
import { baselineOutputs } from "./metrics/score";
import { modelFileOf } from "./model-file";
import { predictRows } from "./predict-rows";
import { fitRanges } from "./ranges/fit-ranges";
import { kindOfModel } from "./registry";
import type { FitJob } from "./types";
import { rowsToScore, type Sample } from "./validation/sample";
import type { Split } from "./validation/split";
import { unseenPredictions } from "./validation/unseen";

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
  const context: FitContext = {
    ...services,
    plan,
    start,
    targets,
    target: targets[0],
    split,
    groups: sample.groups,
    scored: rows,
    seed,
  };
  const fitted = await kind.fit(params, context);
  const model = modelFileOf(job.model, plan.task, fitted);
  const isRegression = plan.task === "regression";
  const unseen =
    !services.brief && (isRegression || hasTwoClasses(sample))
      ? await unseenPredictions(kind, params, context, fitted)
      : undefined;
  const transform = (params.transform ?? "none") as TransformName;
  const ranges = unseen && isRegression && (await fitRanges(model, unseen, transform, context));
  let { outputs } = fitted;
  // Training saw such features out of fold, but the score must be that of the model as it predicts.
  if (scoredOn === "training" && model.features.some(looksAtTarget))
    outputs = await predictRows(model, new EncodedTable(model.features, services.read), rows);
  return {
    model: ranges ? { ...model, ranges } : model,
    report: fitted.report,
    split: fitted.split ?? split,
    scoredOn,
    unseen,
    scored: { rows, outputs, baseline: baselineOutputs(targets, split.train, rows.length) },
  };
}

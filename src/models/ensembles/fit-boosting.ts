import type { CurvePoint } from "../../nets/monitor";
import { deriveSeed } from "../../numeric/random";
import { indicesWhere, sum } from "../../numeric/summary";
import { InputError, plural } from "../../runtime/errors";
import type { Target } from "../../runtime/format";
import { linkRows } from "../../runtime/links";
import { unscale } from "../../runtime/predict";
import { outputWidth } from "../../runtime/predictors";
import { ProgressReporter } from "../progress-reporter";
import { fitEncoding } from "../features/fit-encoding";
import type { FitContext, Fitted } from "../kind";
import { joined } from "../metrics/score";
import { withOutputs } from "../trees/inputs";
import { ENSEMBLE_NEEDS } from "../trees/settings";
import { innerFolds } from "../validation/inner-folds";
import { weighRows } from "../weights";
import { readBinned } from "./binned";
import { boostedGrower } from "./boosted-tree";
import { Booster } from "./booster";
import type { BoostingSettings } from "./boosting";
import { MIN_TO_SAMPLE, foldsToWatch, withDefaults } from "./boosting-defaults";
import { objectiveOf, type Objective } from "./objective";
import { responseAt, scaledTarget } from "./response";

const MAX_POINTS = 1000;

function targetOf({ loss }: BoostingSettings, context: FitContext, rows: Int32Array): Target {
  const target = scaledTarget(context);
  if (target.kind === "class" && loss !== "auto")
    throw new InputError(
      `The ${loss} loss is for numbers, but "${target.name}" is taken as classes. Set the loss to Auto, or the task to regression.`,
    );
  if (target.kind === "class" || loss !== "poisson") return target;
  const negative = rows.filter((row) => context.target.values[row] < 0).length;
  if (negative > 0)
    throw new InputError(
      `The Poisson loss is for counts, but "${target.name}" is negative in ${plural(negative, "row")}. Filter those out, or choose another loss.`,
    );
  return { ...target, center: 0, scale: 1 };
}

/** Some folds of the training rows, as places among them. There are none if the rows cannot be divided. */
function foldsOf(context: FitContext, most: number) {
  const { train } = context.split;
  const { count, foldOf } = innerFolds(context, "rounds");
  if (count < 2 || train.length < MIN_TO_SAMPLE) return [];
  return Array.from({ length: Math.min(count, most) }, (_, fold) => ({
    trained: indicesWhere(train.length, (at) => foldOf(train[at]) !== fold),
    watched: indicesWhere(train.length, (at) => foldOf(train[at]) === fold),
  }));
}

/** Grows the first model, and the others in step with it, until their loss on the rows they watch no longer falls. */
async function growRounds(
  boosters: Booster[],
  outputs: number,
  limits: { rounds: number; patience?: number },
  reporter: ProgressReporter,
) {
  const { rounds, patience } = limits;
  const [model] = boosters;
  const watchedWeight = sum(boosters.map((each) => each.watchedWeight));
  const history: CurvePoint[] = [];
  let best = { round: 0, loss: Infinity };
  for (let round = 1; round <= rounds && !reporter.stopped; round++) {
    for (let tree = 0; tree < outputs; tree++) {
      for (const booster of boosters) booster.growTree(booster === model);
      await reporter.goOn(model.trees.length / outputs / rounds);
    }
    const [loss] = boosters.map((each) => each.update());
    const point: CurvePoint = { epoch: round, iteration: model.trees.length, loss };
    if (watchedWeight > 0)
      point.validationLoss = sum(boosters.map((each) => each.watchedLoss())) / watchedWeight;
    history.push(point);
    reporter.plot(point);
    if (!patience || round === 1 || point.validationLoss! < best.loss) {
      best = { round, loss: point.validationLoss! };
      for (const booster of boosters) booster.mark();
    } else if (round - best.round >= patience) break;
  }
  return { history, keptRounds: best.round };
}

/**
 * The outputs for the watched rows at the round that is kept. It works only where a row has a single score: for a
 * number, or for two classes.
 */
function watchedOutputs(boosters: Booster[], rows: Int32Array, target: Target, link: Objective["link"]) {
  const scores = joined(boosters.map(({ marked }) => marked));
  return {
    rows: joined(boosters.map((each) => each.rows.watched.map((at) => rows[at]))),
    outputs:
      target.kind === "class"
        ? linkRows("sigmoid", scores, 1)
        : unscale([target], link === "exp" ? scores.map(Math.exp) : scores),
  };
}

export async function fitBoosting(settings: BoostingSettings, given: FitContext): Promise<Fitted> {
  const { context, notes, weightsAt } = await weighRows(settings, given);
  const { train, validation } = context.split;
  const rows = new Int32Array(train.length + validation.length);
  rows.set(train);
  rows.set(validation, train.length);
  const target = targetOf(settings, context, rows);
  const encoded = await fitEncoding(context, ENSEMBLE_NEEDS);
  const columns = await readBinned(context, encoded, rows, settings.bins);
  const weights = weightsAt(rows) ?? new Float64Array(rows.length).fill(1);
  const objective = objectiveOf(settings, target, responseAt(context, target, rows), weights);
  const width = outputWidth([target]);
  const outputs = width === 2 ? [1] : [...Array(width).keys()];

  const size = { rows: train.length, outputs: outputs.length };
  const mayStop = settings.earlyStopping !== "off";
  const folds =
    mayStop && !settings.rounds && validation.length === 0 ? foldsOf(context, foldsToWatch(size)) : [];
  const watches = mayStop && (validation.length > 0 || folds.length > 0);
  const { recipe, rounds, patience } = withDefaults(settings, size, watches);
  const places = rows.map((_, at) => at);
  const parts = [
    { trained: places.subarray(0, train.length), watched: places.subarray(train.length) },
    ...folds,
  ];
  const grower = boostedGrower(columns, recipe.maxLeaves, parts.length, outputs.length);
  const bench = { grower, objective, weights, outputs };
  const boosters = parts.map(
    (part, at) =>
      new Booster(bench, grower.states[at], part, recipe, deriveSeed(context.seed, "boosting", at)),
  );
  const reporter = new ProgressReporter(context.monitor);
  const limits = { rounds, patience: watches ? patience : undefined };
  const { history, keptRounds } = await growRounds(boosters, outputs.length, limits, reporter);

  const ran = plural(history.length, "round");
  const kept = keptRounds < history.length ? `, keeping the first ${keptRounds}` : "";
  const loss = folds.length > 0 ? "cross-validated loss" : "validation loss";
  if (reporter.stopped) notes.push(`Stopped by you after ${ran}${kept}.`);
  else if (kept && history.length - keptRounds >= patience)
    notes.push(`The ${loss} no longer fell, so it ended after ${ran}${kept}.`);
  else if (watches)
    notes.push(
      `The ${loss} was still falling near the end of ${ran}${kept}. More rounds may predict better.`,
    );
  const [model] = boosters;
  const trees = model.trees.slice(0, keptRounds * outputs.length);
  const stride = Math.ceil(history.length / MAX_POINTS);
  return {
    ...(await withOutputs(context, encoded, target, {
      kind: "trees",
      base: model.base,
      link: objective.link,
      trees,
    })),
    ...(outputs.length === 1 && { unseen: watchedOutputs(boosters, rows, target, objective.link) }),
    report: { notes, history: history.filter(({ epoch }) => (history.length - epoch) % stride === 0) },
  };
}

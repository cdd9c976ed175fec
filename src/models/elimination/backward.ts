import type { Column } from "../../runtime/column";
import { InputError, plural, quotedList } from "../../runtime/errors";
import { ProgressReporter } from "../progress-reporter";
import type { TargetValues } from "../features/target";
import type { FitContext, Fitted } from "../kind";
import type { ModelPlan } from "../types";
import { innerFolds } from "../validation/inner-folds";
import { foldsOf, NO_ROWS } from "../validation/split";
import type { Criterion, EliminationStep } from "./types";

/** Scores this close are equal, and then the smaller model wins. */
const ROUNDING = 1e-9;

type Fit<Part = unknown> = (context: FitContext) => Promise<Fitted<Part>>;
type Features = ModelPlan["features"];

/** For classes this is Brier's score, which unlike log loss is not ruled by one sure mistake of a tree. */
function squaredError({ values, classes }: TargetValues, rows: Int32Array, outputs: Float64Array): number {
  const width = outputs.length / rows.length;
  return outputs.reduce((sum, output, at) => {
    const actual = values[rows[Math.floor(at / width)]];
    return sum + (output - (classes ? Number(actual === at % width) : actual)) ** 2;
  }, 0);
}

function judgingFolds(context: FitContext) {
  const { count, foldOf } = innerFolds(context, "eliminate");
  if (context.groups && count < 2) {
    throw new InputError(
      `Eliminating features needs two groups among the training rows, but they all have the same "${context.groups.name}". Turn it off, or add rows of other groups.`,
    );
  }
  return foldsOf(context.split.train, count, foldOf);
}

/** Scores sets of features on the training rows alone, each on the same folds. Lower is better. */
function judgeOf(fit: Fit, criterion: Criterion, context: FitContext) {
  const { plan, split, target } = context;
  const columns = new Map<string, Promise<Column>>();
  const quiet: FitContext = {
    ...context,
    brief: true,
    checkpointStore: undefined,
    monitor: { yieldControl: () => context.monitor.yieldControl(), report() {} },
    read: (name) => columns.get(name) ?? columns.set(name, context.read(name)).get(name)!,
    split: { ...split, test: NO_ROWS },
    scored: NO_ROWS,
  };
  if (criterion === "aic")
    return async (features: Features) =>
      (await fit({ ...quiet, plan: { ...plan, features } })).report.statistics!.aic!;

  const folds = judgingFolds(context).map((make) => make());
  return async (features: Features) => {
    let sum = 0;
    for (const { train, test } of folds) {
      const { outputs } = await fit({
        ...quiet,
        plan: { ...plan, features },
        split: { ...split, train, test },
        scored: test,
      });
      sum += squaredError(target, test, outputs);
    }
    return sum / split.train.length;
  };
}

async function search(fit: Fit, criterion: Criterion, context: FitContext) {
  const reporter = new ProgressReporter(context.monitor);
  const judge = judgeOf(fit, criterion, context);
  let { features } = context.plan;
  const mostTrials = (features.length * (features.length + 1)) / 2;
  let trials = 0;
  const start = await judge(features);
  const path: EliminationStep[] = [
    { step: 0, removed: null, features: features.length, criterion, score: start, taken: true },
  ];
  while (features.length > 1) {
    let best = { removed: features[0], score: Infinity };
    for (const removed of features) {
      const score = await judge(features.filter((feature) => feature !== removed));
      if (!(await reporter.goOn(++trials / mostTrials))) return { features, path, stopped: true };
      // If removing either of two features scores the same, the later one is removed.
      if (score <= best.score * (1 + ROUNDING)) best = { removed, score };
    }
    const { removed, score } = best;
    const taken = score <= path.at(-1)!.score * (1 + ROUNDING);
    path.push({
      step: path.length,
      removed: removed.name,
      features: features.length - 1,
      criterion,
      score,
      taken,
    });
    if (!taken) break;
    features = features.filter((feature) => feature !== removed);
  }
  return { features, path, stopped: false };
}

export async function fitWithElimination<Part>(
  fit: Fit<Part>,
  judge: "aic" | "folds",
  context: FitContext,
): Promise<Fitted<Part>> {
  const { plan, target } = context;
  const criterion = judge === "aic" ? "aic" : target.classes ? "brier" : "mse";
  const { features, path, stopped } = await search(fit, criterion, context);
  const fitted = await fit({ ...context, plan: { ...plan, features } });
  const removed = path.flatMap((step) => (step.taken ? (step.removed ?? []) : []));
  const outcome =
    removed.length > 0
      ? `removed ${quotedList(removed)}, and kept ${plural(features.length, "feature")}`
      : "kept every feature";
  return {
    ...fitted,
    report: {
      ...fitted.report,
      elimination: path,
      leftOut: [...plan.leftOut, ...removed.map((name) => ({ name, reason: "was eliminated" }))],
      notes: [
        `Backward elimination ${stopped ? "was stopped early. It " : ""}${outcome}.`,
        ...(fitted.report.notes ?? []),
      ],
    },
  };
}

import { Random } from "../../numeric/random";
import type { Needs } from "../../runtime/encodings/kind";
import { plural } from "../../runtime/errors";
import type { Target } from "../../runtime/format";
import { outputWidth } from "../../runtime/predictors";
import { Breather } from "../breather";
import { fitEncoding } from "../features/fit-encoding";
import type { FitContext, Fitted } from "../kind";
import { runTasks } from "../tasks";
import { ranked, readCoded, withOutputs } from "../trees/inputs";
import { ENSEMBLE_NEEDS, ONE_TREE_NEEDS } from "../trees/settings";
import { singleTree } from "../trees/single";
import { cartGrower } from "./cart";
import type { ForestSettings } from "./forest";
import { forestTasks } from "./forest-tasks";
import { responseAt, scaledTarget } from "./response";
import type { TreeSettings } from "./tree";

/** In rows × inputs tried × trees. Less would not repay the start of the workers. */
const LEAST_WORK_FOR_POOL = 1e7;

async function prepare(context: FitContext, target: Target, needs: Needs) {
  const encoded = await fitEncoding(context, needs);
  const columns = await readCoded(context, encoded, ranked);
  const y = responseAt(context, target, context.split.train);
  return { encoded, data: { columns, y, width: outputWidth([target]) } };
}

export async function fitTree(settings: TreeSettings, context: FitContext): Promise<Fitted> {
  const scaled = scaledTarget(context);
  // Left in its own units, so that a leaf predicts 12.5 and not 12.499999999999998. Only an offset that would cost digits goes.
  const target: Target =
    scaled.kind === "class"
      ? scaled
      : { ...scaled, scale: 1, center: Math.abs(scaled.center) > 1000 * scaled.scale ? scaled.center : 0 };
  const { encoded, data } = await prepare(context, target, ONE_TREE_NEEDS);
  const breather = new Breather(context.monitor);
  const counts = new Int32Array(data.y.length).fill(1);
  const { root } = await cartGrower(data, settings, Infinity)(
    counts,
    new Random(context.seed, "tree"),
    (fraction) => breather.goOn(fraction),
  );
  return singleTree(context, encoded, target, root, breather.stopped);
}

export async function fitForest(settings: ForestSettings, context: FitContext): Promise<Fitted> {
  const target = scaledTarget(context);
  const isClass = target.kind === "class";
  const { encoded, data } = await prepare(context, target, ENSEMBLE_NEEDS);
  const count = encoded.width;
  const tried = settings.featureShare
    ? settings.featureShare * count + 1e-9
    : isClass
      ? Math.sqrt(count)
      : count;
  const job = {
    ...data,
    settings,
    tried: Math.max(1, Math.floor(tried)),
    bootstrap: settings.bootstrap,
    seed: context.seed,
  };
  // The first tree is grown here, so that Stop always leaves one.
  const grown = [await forestTasks(job, context)(0)];
  let done = 1;
  const tasks = Array.from({ length: settings.trees - 1 }, (_, index) => index + 1);
  const pool = data.y.length * job.tried * settings.trees >= LEAST_WORK_FOR_POOL ? context.pool : undefined;
  const { stopped } = await runTasks(
    { kind: "forest", job, tasks },
    { ...context, pool },
    ({ outcome, error }, index) => {
      if (!outcome) throw new Error(error);
      grown[tasks[index]] = outcome;
      context.monitor.report({ fraction: ++done / settings.trees, points: [] });
    },
  );
  const trees = grown.flatMap(({ tree }) => tree);

  const notes = [];
  if (stopped) notes.push(`Stopped by you after ${plural(trees.length, "tree")}.`);
  if (grown.some(({ capped }) => capped))
    notes.push(
      `Trees were held to ${plural(settings.maxLeaves, "leaf", "leaves")}. More leaves may predict better, and make a larger model.`,
    );
  const averaged = isClass ? target : { ...target, scale: target.scale / trees.length };
  const base = new Array<number>(outputWidth([target])).fill(0);
  const link = isClass ? "shares" : "sum";
  return {
    ...(await withOutputs(context, encoded, averaged, { kind: "trees", base, link, trees })),
    report: { notes },
  };
}

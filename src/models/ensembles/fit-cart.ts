import { Random } from "../../numeric/random";
import { plural } from "../../runtime/errors";
import type { Target } from "../../runtime/format";
import { outputWidth } from "../../runtime/predictors";
import type { Tree } from "../../runtime/trees/format";
import { Breather } from "../breather";
import type { FitContext, Fitted } from "../kind";
import { fitTreeFeatures, ranked, readCoded, withOutputs } from "../trees/inputs";
import { classShares, flatten, rounded, type LeafAmounts } from "../trees/node";
import { singleTree } from "../trees/single";
import { cartGrower } from "./cart";
import type { ForestSettings } from "./forest";
import { responseAt, scaledTarget } from "./response";
import type { TreeSettings } from "./tree";

async function prepare(context: FitContext, target: Target, settings: TreeSettings, tried: number) {
  const features = await fitTreeFeatures(context);
  const columns = await readCoded(context, features, ranked);
  const y = responseAt(context, target, context.split.train);
  const grow = cartGrower(columns, y, outputWidth([target]), settings, tried);
  return {
    features,
    grow,
    counts: new Int32Array(y.length).fill(1),
    breather: new Breather(context.monitor),
  };
}

export async function fitTree(settings: TreeSettings, context: FitContext): Promise<Fitted> {
  const scaled = scaledTarget(context);
  // Left in its own units, so that a leaf predicts 12.5 and not 12.499999999999998. Only an offset that would cost digits goes.
  const target: Target =
    scaled.kind === "class"
      ? scaled
      : { ...scaled, scale: 1, center: Math.abs(scaled.center) > 1000 * scaled.scale ? scaled.center : 0 };
  const { features, grow, counts, breather } = await prepare(context, target, settings, Infinity);
  const { root } = await grow(counts, new Random(context.seed, "tree"), (fraction) =>
    breather.goOn(fraction),
  );
  return singleTree(context, features, target, root, breather.stopped);
}

export async function fitForest(settings: ForestSettings, context: FitContext): Promise<Fitted> {
  const target = scaledTarget(context);
  const isClass = target.kind === "class";
  const count = context.plan.features.length;
  const tried = settings.featureShare
    ? settings.featureShare * count + 1e-9
    : isClass
      ? Math.sqrt(count)
      : count;
  const { features, grow, counts, breather } = await prepare(
    context,
    target,
    settings,
    Math.max(1, Math.floor(tried)),
  );
  const amountsOf: LeafAmounts = (leaf) =>
    isClass ? classShares(leaf, rounded) : [0, rounded(leaf.totals[0] / leaf.rows)];

  const trees: Tree[] = [];
  let anyCapped = false;
  do {
    const random = new Random(context.seed, "forest", trees.length);
    if (settings.bootstrap) {
      counts.fill(0);
      for (let draw = 0; draw < counts.length; draw++) counts[random.below(counts.length)]++;
    }
    const { root, capped } = await grow(counts, random, (part) =>
      breather.goOn((trees.length + part) / settings.trees),
    );
    if (breather.stopped && trees.length > 0) break;
    trees.push(flatten(root, amountsOf));
    anyCapped ||= capped && !breather.stopped;
  } while (trees.length < settings.trees && (await breather.goOn(trees.length / settings.trees)));

  const notes = [];
  if (breather.stopped) notes.push(`Stopped by you after ${plural(trees.length, "tree")}.`);
  if (anyCapped)
    notes.push(
      `Trees were held to ${plural(settings.maxLeaves, "leaf", "leaves")}. More leaves may predict better, and make a larger model.`,
    );
  const averaged = isClass ? target : { ...target, scale: target.scale / trees.length };
  const base = new Array<number>(outputWidth([target])).fill(0);
  const link = isClass ? "shares" : "sum";
  return {
    ...(await withOutputs(context, features, averaged, { kind: "trees", base, link, trees })),
    report: { notes },
  };
}

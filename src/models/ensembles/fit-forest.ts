import { Random } from "../../numeric/random";
import { indicesWhere } from "../../numeric/summary";
import { plural } from "../../runtime/errors";
import type { Target } from "../../runtime/format";
import { outputWidth } from "../../runtime/predictors";
import { inOwnUnits } from "../../runtime/targets";
import { fitEncoding } from "../features/fit-encoding";
import type { FitContext, Fitted } from "../kind";
import { runTasks } from "../tasks";
import { withOutputs } from "../trees/inputs";
import { ENSEMBLE_NEEDS } from "../trees/settings";
import { drawRows } from "../validation/draw-rows";
import { weighRows } from "../weights";
import { readBinned } from "./binned";
import type { ForestSettings } from "./forest";
import { forestTasks, type ForestJob } from "./forest-tasks";
import { responseAt, scaledTarget } from "./response";
import { baselineShare, classPriors, outOfBag } from "./smoothing";

/** The least work, in rows × inputs tried × trees, that is worth the time it takes to start the workers. */
const MIN_WORK_FOR_POOL = 1e7;
const MAX_JUDGED = 4000;
const NUMBER_SHARE = 0.6;

function limitsOf(
  { featureShare, minLeaf, maxDepth, maxLeaves }: ForestSettings,
  inputs: number,
  isClass: boolean,
) {
  const usual = isClass ? 1.5 * Math.sqrt(inputs) : Math.ceil(NUMBER_SHARE * inputs);
  const tried = Math.max(1, Math.floor(featureShare ? featureShare * inputs + 1e-9 : usual));
  return { tried, minLeaf: minLeaf ?? (isClass ? 1 : 2), maxDepth, maxLeaves };
}

async function growTrees(job: ForestJob, count: number, context: FitContext) {
  // The first tree is grown here, so that Stop always leaves one.
  const grown = [await forestTasks(job, context)(0)];
  const tasks = Array.from({ length: count - 1 }, (_, index) => index + 1);
  const pool = job.y.length * job.limits.tried * count >= MIN_WORK_FOR_POOL ? context.pool : undefined;
  let done = 1;
  const { stopped } = await runTasks(
    { kind: "forest", job, tasks },
    { ...context, pool },
    ({ outcome, error }, index) => {
      if (!outcome) throw new Error(error);
      grown[tasks[index]] = outcome;
      context.monitor.report({ fraction: ++done / count, points: [] });
    },
  );
  // Stop can leave gaps.
  return { grown: grown.filter(Boolean), stopped };
}

/** The smoothed out-of-bag votes, as outputs for a number or for two classes. */
function judgedOutputs(
  job: ForestJob,
  votes: Float64Array,
  share: number,
  target: Target,
  train: Int32Array,
) {
  const voted = [...indicesWhere(votes.length, (at) => !Number.isNaN(votes[at]))];
  const priors = target.kind === "class" ? classPriors(job) : [];
  const outputs = voted.flatMap((at) => {
    const vote = (1 - share) * votes[at];
    if (target.kind === "number") return inOwnUnits(target, vote);
    const label = job.y[job.judged[at]];
    const own = vote + share * priors[label];
    return label === 1 ? [1 - own, own] : [own, 1 - own];
  });
  return { rows: Int32Array.from(voted, (at) => train[job.judged[at]]), outputs: Float64Array.from(outputs) };
}

export async function fitForest(settings: ForestSettings, given: FitContext): Promise<Fitted> {
  const { context, notes, weightsAt } = await weighRows(settings, given);
  const { seed, split } = context;
  const target = scaledTarget(context);
  const encoded = await fitEncoding(context, ENSEMBLE_NEEDS);
  const places = split.train.map((_, at) => at);
  const job: ForestJob = {
    columns: await readBinned(context, encoded, split.train),
    y: responseAt(context, target, split.train),
    width: outputWidth([target]),
    weights: weightsAt(split.train),
    limits: limitsOf(settings, encoded.width, target.kind === "class"),
    bootstrap: settings.bootstrap,
    seed,
    judged: drawRows(places, settings.smooth || !context.brief ? MAX_JUDGED : 0, new Random(seed, "judged")),
  };
  const { grown, stopped } = await growTrees(job, settings.trees, context);
  const trees = grown.map(({ tree }) => tree);
  if (stopped) notes.push(`Stopped by you after ${plural(trees.length, "tree")}.`);
  if (grown.some(({ capped }) => capped))
    notes.push(
      `Trees were held to ${plural(settings.maxLeaves, "leaf", "leaves")}. More leaves may predict better, and make a larger model.`,
    );

  const votes = outOfBag(grown.map((tree) => tree.votes));
  const share = settings.smooth ? baselineShare(job, job.judged, votes) : 0;
  // For classes, smoothing adds the baseline's vote with the weight of this many trees. A number needs no such vote,
  // since its baseline is 0 once standardised.
  const baselineVotes = (trees.length * share) / (1 - share);
  const fitted =
    target.kind === "class"
      ? withOutputs(context, encoded, target, {
          kind: "trees",
          base: classPriors(job).map((prior) => prior * baselineVotes),
          link: "shares",
          trees,
        })
      : withOutputs(
          context,
          encoded,
          { ...target, scale: target.scale / (trees.length + baselineVotes) },
          { kind: "trees", base: [0], link: "sum", trees },
        );
  // With groups, out-of-bag votes do not count as unseen: a tree that missed a row has still seen other rows of its
  // group.
  const judges = !context.groups && job.width <= 2;
  const unseen = judges ? judgedOutputs(job, votes, share, target, split.train) : undefined;
  return { ...(await fitted), unseen, report: { notes } };
}

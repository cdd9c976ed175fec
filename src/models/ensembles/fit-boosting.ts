import type { CurvePoint } from "../../nets/monitor";
import { Random } from "../../numeric/random";
import type { Part } from "../../runtime/encodings/parts";
import { plural } from "../../runtime/errors";
import type { Tree } from "../../runtime/trees/format";
import { Breather } from "../breather";
import { fitEncoding } from "../features/fit-encoding";
import type { FitContext, Fitted } from "../kind";
import { placesAmong, treeInputs, withOutputs } from "../trees/inputs";
import { flatten } from "../trees/node";
import { ENSEMBLE_NEEDS } from "../trees/settings";
import { quantileCuts } from "../trees/thresholds";
import { boostedGrower } from "./boosted-tree";
import type { BoostingSettings } from "./boosting";
import { BIN_WIDTH, type Binned } from "./histogram";
import { objectiveOf } from "./objective";
import { responseAt, scaledTarget } from "./response";

const MOST_ROWS_FOR_CUTS = 200_000;
const MOST_POINTS = 1000;

function binned(context: FitContext, part: Part, input: Float64Array, bins: number) {
  if (part.kind === "category") return { codes: new Uint8Array(input), size: part.levels.length + 1 };
  const trained = context.split.train.length;
  const random = new Random(context.seed, "bins");
  const sample =
    trained > MOST_ROWS_FOR_CUTS
      ? new Float64Array(MOST_ROWS_FOR_CUTS).map(() => input[random.below(trained)])
      : input.subarray(0, trained);
  const cuts = quantileCuts(sample, bins);
  return { codes: placesAmong(cuts, input, new Uint8Array(input.length)), size: cuts.length + 2, cuts };
}

export async function fitBoosting(settings: BoostingSettings, context: FitContext): Promise<Fitted> {
  const { train, validation } = context.split;
  const rows = new Int32Array(train.length + validation.length);
  rows.set(train);
  rows.set(validation, train.length);
  const encoded = await fitEncoding(context, ENSEMBLE_NEEDS);
  const columns: Binned[] = [];
  let offset = 0;
  for await (const { part, input } of treeInputs(encoded, rows)) {
    const { codes, size, cuts } = binned(context, part, input, settings.bins);
    columns.push({ codes, size, offset, cuts });
    offset += BIN_WIDTH * size;
  }
  const target = scaledTarget(context);
  const { base, outputs, scores, slopes, update } = objectiveOf(
    target,
    responseAt(context, target, rows),
    train.length,
  );
  const grow = boostedGrower(columns, train.length, settings);

  const breather = new Breather(context.monitor);
  const watches = validation.length > 0 && settings.earlyStopping !== "off";
  const trees: Tree[] = [];
  const history: CurvePoint[] = [];
  let best = { round: 0, loss: Infinity };
  update(0, train.length);
  for (let round = 1; round <= settings.rounds && !breather.stopped; round++) {
    for (const [at, output] of outputs.entries()) {
      trees.push(flatten(grow(slopes[at], scores[at]), ({ totals }) => [output, totals[0]]));
      await breather.goOn(trees.length / outputs.length / settings.rounds);
    }
    const point: CurvePoint = { epoch: round, iteration: trees.length, loss: update(0, train.length) };
    if (validation.length > 0) point.validationLoss = update(train.length, rows.length);
    history.push(point);
    breather.plot(point);
    if (!watches || round === 1 || point.validationLoss! < best.loss)
      best = { round, loss: point.validationLoss! };
    else if (round - best.round >= settings.patience) break;
  }

  const notes = [];
  const rounds = plural(history.length, "round");
  const kept = best.round < history.length ? `, keeping the first ${best.round}` : "";
  if (breather.stopped) notes.push(`Stopped by you after ${rounds}${kept}.`);
  else if (kept) notes.push(`The validation loss no longer fell, so it ended after ${rounds}${kept}.`);
  else if (watches)
    notes.push(`The validation loss was still falling after ${rounds}. More rounds may predict better.`);
  trees.length = best.round * outputs.length;
  const stride = Math.ceil(history.length / MOST_POINTS);
  const link = target.kind === "class" ? "softmax" : "sum";
  return {
    ...(await withOutputs(context, encoded, target, { kind: "trees", base, link, trees })),
    report: { notes, history: history.filter(({ epoch }) => (history.length - epoch) % stride === 0) },
  };
}

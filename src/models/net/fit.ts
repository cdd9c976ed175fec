import type { NetSettings } from "../../nets/settings";
import type { Glimpse, NetMonitor, NetTask } from "../../nets/task";
import { blankLayers, withWeights } from "../../nets/weights";
import { inputWidth } from "../../runtime/encode";
import { InputError } from "../../runtime/errors";
import type { Feature } from "../../runtime/format";
import { linkRows } from "../../runtime/links";
import { unscale } from "../../runtime/predict";
import { encodeInto } from "../features/fit-encoding";
import type { FitContext, Fitted } from "../kind";
import { modelFileOf } from "../model-file";
import type { NetGlimpse } from "../types";
import { designNet } from "./design";
import { fitNetFeatures } from "./inputs";
import { savedIfAlike, weightsFrom } from "./start";
import { planSurface } from "./surface";
import { encodeTargets, fitTarget, rowWeights } from "./targets";

function widthsOf(features: Feature[]) {
  const vocabularies = features.flatMap((feature) =>
    feature.kind === "category" ? feature.levels.length : [],
  );
  return { inputs: inputWidth(features), codes: { vocabularies, codedWidth: inputWidth(features) } };
}

export async function fitNet(params: NetSettings, context: FitContext): Promise<Fitted> {
  const { plan, split, scored, seed, read, monitor, start, keeper } = context;
  const { coded } = designNet(params, plan).layout;
  const features = savedIfAlike(await fitNetFeatures(context, params.scaling, coded), start?.features);
  const { settings, layout, link, problem } = designNet(params, plan, widthsOf(features));
  if (problem) throw new InputError(problem);
  const targets = savedIfAlike(
    context.targets.map((target) => fitTarget(target, split.train, settings)),
    start?.targets,
  );
  const { given, notes } = start ? weightsFrom(start, layout) : { given: undefined, notes: [] };

  // The grid's rows follow the table's, so that a backend predicts them like any others.
  const surface = await planSurface(context, features, targets);
  const tableRows = context.target.values.length;
  const rows = tableRows + (surface?.length ?? 0);
  const x = { values: new Float32Array(rows * inputWidth(features)), width: inputWidth(features) };
  await encodeInto(x.values.subarray(0, tableRows * x.width), features, read);
  if (surface)
    await encodeInto(x.values.subarray(tableRows * x.width), features, async (name) =>
      surface.columns.find((column) => column.name === name)!,
    );
  const y = encodeTargets(context.targets, targets, link, rows);
  const w = settings.classWeights && rowWeights(context.targets, split.train, settings.classWeights, rows);

  const steered = split.validation.length > 0;
  const grid = surface && Int32Array.from({ length: surface.length }, (_, at) => tableRows + at);
  const task: NetTask = {
    layout,
    link,
    // Without validation rows the curve shows the test rows, which then must not decide anything.
    settings: { ...settings, earlyStopping: settings.earlyStopping && steered },
    data: w ? { x, y, w } : { x, y },
    rows: { train: split.train, watched: steered ? split.validation : split.test, scored, grid },
    seed,
    given,
    from: keeper?.from,
    scoreOnly: keeper?.scoreOnly,
  };

  const predictionsOf = (scores: Float32Array) => unscale(targets, linkRows(link, scores, y.width));
  const shown = (glimpse: Glimpse): NetGlimpse => ({
    histograms: glimpse.histograms,
    surface: glimpse.grid && surface?.draw(predictionsOf(glimpse.grid)),
  });
  const predictor = { kind: "net" as const, layers: blankLayers(layout), link };
  const blank = modelFileOf("net", plan.task, { features, targets, predictor });
  let unsent: NetGlimpse | undefined;
  const watcher: NetMonitor = {
    breathe: (beforePause) => monitor.breathe(beforePause),
    report(progress) {
      monitor.report({ ...progress, glimpse: unsent });
      unsent = undefined;
    },
    glimpse: context.watched ? (glimpse) => (unsent = shown(glimpse)) : undefined,
    keep: keeper && ((checkpoint, kind) => keeper.keep({ checkpoint, blank }, kind)),
  };

  const { weights, outputs, glimpse, history, steps, summary, failure } = await context.trainNet(
    task,
    watcher,
  );
  return {
    features,
    targets,
    predictor: { ...predictor, layers: withWeights(predictor.layers, weights) },
    outputs: predictionsOf(outputs),
    report: { training: summary, failure, notes, ...shown(glimpse), history, steps },
  };
}

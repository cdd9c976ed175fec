import type { NetSettings } from "../../nets/settings";
import type { NetTask } from "../../nets/task";
import { blankLayers } from "../../nets/weights";
import { inputWidth } from "../../runtime/encode";
import { InputError } from "../../runtime/errors";
import type { Feature } from "../../runtime/format";
import { EncodedTable, fitEncoding, reuseEncoding } from "../features/fit-encoding";
import type { FitContext, Fitted } from "../kind";
import { designNet } from "./design";
import { netNeeds } from "./inputs";
import { runTask, taskBasics } from "./run-task";
import { featuresToReuse, savedIfAlike, weightsFrom } from "./start";
import { planSurface } from "./surface";
import { encodeTargets, fitTarget, rowWeights } from "./targets";

function widthsOf(features: Feature[]) {
  const vocabularies = features.flatMap((feature) =>
    feature.kind === "category" ? feature.levels.length : [],
  );
  return { inputs: inputWidth(features), codes: { vocabularies, codedWidth: inputWidth(features) } };
}

export async function fitNet(params: NetSettings, context: FitContext): Promise<Fitted> {
  const { plan, split, start } = context;
  // An embedding that leads nowhere reads no codes.
  const needs = { ...netNeeds(params), embeds: designNet(params, plan).layout.coded };
  const saved = start && featuresToReuse(start.features, plan, needs);
  const encoded = await (saved ? reuseEncoding(context, needs, saved) : fitEncoding(context, needs));
  const { features } = encoded;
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
  await encoded.fill(x.values.subarray(0, tableRows * x.width));
  if (surface) {
    const grid = new EncodedTable(features, async (name) =>
      surface.columns.find((column) => column.name === name)!,
    );
    await grid.fill(x.values.subarray(tableRows * x.width));
  }
  const y = encodeTargets(context.targets, targets, link, rows);
  const w = settings.classWeights && rowWeights(context.targets, split.train, settings.classWeights, rows);

  const grid = surface && Int32Array.from({ length: surface.length }, (_, at) => tableRows + at);
  const task: NetTask = {
    layout,
    link,
    ...taskBasics(settings, context, grid),
    data: w ? { x, y, w } : { x, y },
    given,
  };
  const predictor = { kind: "net" as const, layers: blankLayers(layout), link };
  const fitted = await runTask(task, context, "net", { features, targets, predictor }, surface?.draw);
  return { ...fitted, report: { ...fitted.report, notes } };
}

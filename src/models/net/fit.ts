import { fitBins } from "../../nets/bin-edges";
import { joinMembers, membersOf } from "../../nets/members";
import type { NetSettings } from "../../nets/settings";
import type { NetTask } from "../../nets/task";
import { blankNet } from "../../nets/weights";
import { inputWidth } from "../../runtime/encode";
import { InputError } from "../../runtime/errors";
import type { Feature } from "../../runtime/format";
import { EncodedTable, fitEncoding, reuseEncoding } from "../features/fit-encoding";
import type { FitContext, Fitted } from "../kind";
import { designNet } from "./design";
import { netNeeds } from "./inputs";
import { dealMembers } from "./member-rows";
import { numbersAmong } from "./numbers";
import type { NetReport } from "./report";
import { runTask, taskBasics } from "./run-task";
import { featuresToReuse, paramsToGoOnFrom, savedIfAlike, weightsFrom } from "./start";
import { planSurface } from "./surface";
import { encodeTargets, fitTarget, rowWeights } from "./targets";

function widthsOf(features: Feature[], distinct: number[]) {
  const vocabularies = features.flatMap((feature) =>
    feature.kind === "category" ? feature.levels.length : [],
  );
  return {
    inputs: inputWidth(features),
    facts: { vocabularies, codedWidth: inputWidth(features), distinct },
  };
}

export async function fitNet(asked: NetSettings, whole: FitContext): Promise<Fitted<NetReport>> {
  const { plan, start, checkpointStore } = whole;
  const earlier = checkpointStore?.blank ?? start;
  const { params, notes: layerNotes } = paramsToGoOnFrom(earlier, asked, plan);
  const planned = designNet(params, plan);
  const dealt = dealMembers(whole, planned.settings.members);
  const context = { ...whole, split: dealt?.split ?? whole.split };
  const { split } = context;
  // The layout decides whether categories come as codes, because an Embedding layer that does not lead to the output is
  // not used.
  const needs = { ...netNeeds(params), scaling: planned.settings.scaling, embeds: planned.layout.coded };
  const saved = earlier && featuresToReuse(earlier.features, plan, needs);
  const encoded = await (saved ? reuseEncoding(context, needs, saved) : fitEncoding(context, needs));
  const { features } = encoded;
  const startsAlike = Boolean(start && featuresToReuse(start.features, plan, needs));
  const { places, distinct } = numbersAmong(features, plan, startsAlike ? start : undefined);
  const { settings, layout, link, facts, problem } = designNet(params, plan, widthsOf(features, distinct));
  if (problem) throw new InputError(problem);
  const targets = savedIfAlike(
    context.targets.map((target) => fitTarget(target, split.train, settings)),
    earlier?.targets,
  );
  const { given, notes = [] } = start ? weightsFrom(start, layout, settings, startsAlike) : {};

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
  const edges = fitBins(layout, facts, places, x, split.train);
  const task: NetTask = {
    layout,
    link,
    ...taskBasics(settings, context, grid, dealt?.own),
    // Weights are not rounded where the inputs are unscaled, because a small weight may then matter as much as a large
    // one.
    rounded: (settings.members > 1 || settings.sparsity > 0) && settings.scaling !== "none",
    data: w ? { x, y, w } : { x, y },
    given: { ...joinMembers(membersOf(settings).map(() => edges)), ...given },
  };
  const predictor = { kind: "net" as const, ...blankNet(layout, settings), link };
  const fitted = await runTask(task, context, "net", { features, targets, predictor }, surface?.draw);
  return { ...fitted, split, report: { ...fitted.report, notes: [...layerNotes, ...notes] } };
}

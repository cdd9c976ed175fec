import { plainLayers, type FullSettings } from "../../nets/defaults";
import type { Layout } from "../../nets/layout";
import { joinMembers, membersOf } from "../../nets/members";
import type { NetSettings } from "../../nets/settings";
import type { State } from "../../nets/task";
import { storedWeights, weightSpecs } from "../../nets/weights";
import type { Needs } from "../../runtime/encodings/kind";
import { InputError, quotedList } from "../../runtime/errors";
import type { Feature, ModelFile, Target } from "../../runtime/format";
import { layersByMember } from "../../runtime/net/members";
import type { ModelPlan } from "../types";
import { suggestionFor } from "./design";

const outline = (each: Target) => [each.name, each.kind, "labels" in each ? each.labels : each.transform];

/** Saved weights expect the saved scaling, so that is kept wherever the targets are the same. */
export function savedIfAlike(fitted: Target[], saved: Target[] | undefined): Target[] {
  // Classes have no scaling, and a saved threshold was for other probabilities.
  if (fitted[0].kind === "class") return fitted;
  return saved && JSON.stringify(saved.map(outline)) === JSON.stringify(fitted.map(outline)) ? saved : fitted;
}

/** The same for features: the saved ones, if they are of the planned columns and read them in a way that suits. */
export function featuresToReuse(saved: Feature[], plan: ModelPlan, needs: Needs): Feature[] | undefined {
  const byName = new Map(saved.map((feature) => [feature.name, feature]));
  // A saved model may come from a version that left free text out, so it need not have such a column.
  const planned = plan.features.filter(
    ({ name, encoding, chosen }) => byName.has(name) || chosen || encoding !== "words",
  );
  const suits = planned.every(({ name, encoding, chosen }) => {
    const feature = byName.get(name);
    if (!feature || chosen) return feature?.kind === encoding;
    if (feature.kind === "category" && Boolean(feature.coded) !== Boolean(needs.embeds)) return false;
    return "levels" in feature === (encoding === "category") && "terms" in feature === (encoding === "words");
  });
  return suits && planned.length === saved.length ? saved : undefined;
}

/**
 * Earlier versions suggested the plain net. So a cell that leaves its layers out may go on from a waypoint or a model
 * of that net, and is then that net too.
 */
export function paramsToGoOnFrom(saved: ModelFile | undefined, params: NetSettings, plan: ModelPlan) {
  const hidden = saved?.predictor.kind === "net" ? saved.predictor.layers.slice(0, -1) : [];
  const layers = plainLayers(Number(hidden[0]?.units));
  const outlineOf = (each: Record<string, unknown>[]) =>
    String(each.map(({ kind, units, activation }) => [kind, units, activation]));
  if (!suggestionFor(params, plan).layers || outlineOf(hidden) !== outlineOf(layers))
    return { params, notes: [] };
  const note = `The saved weights are of two dense layers of ${layers[0].units} and ${layers[1].units} units, so this model is that net, and not the suggested one on the canvas.`;
  return { params: { ...params, layers }, notes: [note] };
}

/**
 * The saved model's weights that have the name and shape of one in this net. Members beyond its own start as those do.
 * Its bins' edges are of use only with its features.
 */
export function weightsFrom(
  { predictor }: ModelFile,
  layout: Layout,
  settings: FullSettings,
  hasItsFeatures: boolean,
): { given: State; notes: string[] } {
  const specs = weightSpecs(layout);
  const saved = predictor.kind === "net" ? layersByMember(predictor.layers, predictor.members) : [[]];
  const fitting = saved.map((layers) =>
    Object.fromEntries(
      storedWeights(layers)
        .filter(({ key, shape }) => String(specs[key]?.shape) === String(shape))
        .filter(({ key }) => hasItsFeatures || !specs[key].fromData)
        .map(({ key, values }) => [key, Float32Array.from(values)]),
    ),
  );
  if (Object.keys(fitting[0]).length === 0)
    throw new InputError(
      "The model to start from has no layer with the name and size of one in this net. Match its layers, or start from random weights.",
    );
  const fresh = Object.keys(specs).filter((key) => !fitting[0][key] && !specs[key].fromData);
  return {
    given: joinMembers(membersOf(settings).map((member) => fitting[member % fitting.length])),
    notes:
      fresh.length > 0
        ? [`The saved model has nothing that fits ${quotedList(fresh)}, so those started afresh.`]
        : [],
  };
}

import type { Layout } from "../../nets/layout";
import type { State } from "../../nets/task";
import { storedWeights, weightSpecs } from "../../nets/weights";
import type { Needs } from "../../runtime/encodings/kind";
import { InputError, quotedList } from "../../runtime/errors";
import type { Feature, ModelFile, Target } from "../../runtime/format";
import type { ModelPlan } from "../types";

const outline = (each: Target) => [each.name, each.kind, "labels" in each ? each.labels : each.transform];

/** Saved weights expect the saved scaling, so that is kept wherever the targets are the same. */
export function savedIfAlike(fitted: Target[], saved: Target[] | undefined): Target[] {
  return saved && JSON.stringify(saved.map(outline)) === JSON.stringify(fitted.map(outline)) ? saved : fitted;
}

/** The same for features: the saved ones, if they are of the planned columns and read them in a way that suits. */
export function featuresToReuse(saved: Feature[], plan: ModelPlan, needs: Needs): Feature[] | undefined {
  const byName = new Map(saved.map((feature) => [feature.name, feature]));
  // A model may date from when free text was left out.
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

/** The saved model's weights that have the name and shape of one in this net. */
export function weightsFrom({ predictor }: ModelFile, layout: Layout): { given: State; notes: string[] } {
  const specs = weightSpecs(layout);
  const fitting = storedWeights(predictor.kind === "net" ? predictor.layers : []).filter(
    ({ key, shape }) => String(specs[key]?.shape) === String(shape),
  );
  if (fitting.length === 0)
    throw new InputError(
      "The model to start from has no layer with the name and size of one in this net. Match its layers, or start from random weights.",
    );
  const given = Object.fromEntries(fitting.map(({ key, values }) => [key, Float32Array.from(values)]));
  const fresh = Object.keys(specs).filter((key) => !given[key]);
  return {
    given,
    notes:
      fresh.length > 0
        ? [`The saved model has nothing that fits ${quotedList(fresh)}, so those started afresh.`]
        : [],
  };
}

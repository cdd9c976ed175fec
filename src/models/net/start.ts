import type { Layout } from "../../nets/layout";
import type { State } from "../../nets/task";
import { storedWeights, weightSpecs } from "../../nets/weights";
import { InputError, quotedList } from "../../runtime/errors";
import type { Feature, ModelFile, Target } from "../../runtime/format";

const outline = (each: Feature | Target) => [
  each.name,
  each.kind,
  "labels" in each && each.labels,
  "coded" in each && each.coded,
];

/** Saved weights expect the saved scaling, so that is kept wherever the columns are the same. */
export function savedIfAlike<Each extends Feature | Target>(
  fitted: Each[],
  saved: Each[] | undefined,
): Each[] {
  return saved && JSON.stringify(saved.map(outline)) === JSON.stringify(fitted.map(outline)) ? saved : fitted;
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

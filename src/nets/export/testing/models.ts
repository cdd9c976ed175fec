import { Random } from "../../../numeric/random";
import { inputWidth } from "../../../runtime/encode";
import { layerSchema } from "../../layers/registry";
import { layOut, sizeOf } from "../../layout";
import { blankLayers, storedWeights, withWeights } from "../../weights";
import { wire } from "../../wiring";

export const number = (name) => ({
  kind: "number",
  name,
  type: "number",
  fill: 0,
  center: 1,
  scale: 2,
  flagMissing: false,
});
export const coded = (name) => ({ kind: "category", name, type: "text", levels: ["p", "q"], coded: true });
const NUMBERS = Array.from({ length: 20 }, (_, at) => number(`x${at}`));

const draws = new Random(1, "rows");
export const ROWS = ["p", "q", "unseen"].map((level, row) => ({
  ...Object.fromEntries(NUMBERS.map(({ name }) => [name, 3 * draws.normal()])),
  c: level,
  d: row ? "p" : "q",
}));

/** A model file with these hidden layers and random weights. */
export function modelWith(
  hidden,
  {
    features = NUMBERS,
    targets = [{ kind: "number", name: "y", center: 5, scale: 3 }],
    link = "identity",
    units = 1,
  } = {},
) {
  const output = { kind: "dense", name: "output", units, activation: "linear" };
  const vocabularies = features.flatMap(({ levels }) => levels?.length ?? []);
  const layout = layOut(
    wire([...hidden, output].map((layer) => layerSchema.parse(layer))),
    [inputWidth(features)],
    { vocabularies },
  );
  if (layout.problem) throw new Error(layout.problem);
  const blank = blankLayers(layout);
  const random = new Random(2, "weights");
  const state = storedWeights(blank).map(({ key, shape }) => [
    key,
    Float32Array.from(
      { length: sizeOf(shape) },
      () => random.uniform() + (key.endsWith("variance") ? 0.1 : -0.5),
    ),
  ]);
  return {
    format: "modelpad-model",
    version: 1,
    model: "net",
    task: link === "identity" ? "regression" : "classification",
    features,
    targets,
    predictor: {
      kind: "net",
      link,
      layers: JSON.parse(JSON.stringify(withWeights(blank, Object.fromEntries(state)))),
    },
  };
}

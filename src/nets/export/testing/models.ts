import { Random } from "../../../numeric/random";
import { inputWidth } from "../../../runtime/encode";
import { fitBins } from "../../bin-edges";
import { layerSchema } from "../../layers/registry";
import { layOut, sizeOf } from "../../layout";
import { joinMembers, membersOf } from "../../members";
import { blankNet, storedWeights, withWeights } from "../../weights";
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
    members = 1,
  } = {},
) {
  const output = { kind: "dense", name: "output", units, activation: "linear" };
  const vocabularies = features.flatMap(({ levels }) => levels?.length ?? []);
  const facts = {
    vocabularies,
    distinct: features.flatMap(({ kind }, at) => (kind === "number" ? 2 + at : [])),
  };
  const layout = layOut(
    wire([...hidden, output].map((layer) => layerSchema.parse(layer))),
    [inputWidth(features)],
    facts,
  );
  if (layout.problem) throw new Error(layout.problem);
  const blank = blankNet(layout, { members });
  const random = new Random(2, "weights");
  const state = storedWeights(blank.layers).map(({ key, shape }) => [
    key,
    Float32Array.from(
      { length: sizeOf(shape) },
      () => random.uniform() + (key.includes("variance") ? 0.1 : -0.5),
    ),
  ]);
  const width = inputWidth(features);
  const x = { width, values: Float32Array.from({ length: 50 * width }, () => random.normal()) };
  const fitted = fitBins(layout, facts, [...facts.distinct.keys()], x, Int32Array.from(Array(50).keys()));
  const edges = joinMembers(membersOf({ members }).map(() => fitted));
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
      ...blank,
      layers: JSON.parse(
        JSON.stringify(withWeights(blank.layers, { ...Object.fromEntries(state), ...edges })),
      ),
    },
  };
}

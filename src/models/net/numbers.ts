import { featureWidth } from "../../runtime/encode";
import type { Feature, ModelFile } from "../../runtime/format";
import type { ModelPlan } from "../types";

/** The encodings whose first input is the column's own amount. The others give flags, or scores that need no bins. */
const AMOUNTS = ["number", "robust", "log", "calendar"];

/** How many different values each number has, as far as the plan tells. */
export const plannedNumbers = ({ features, rows }: ModelPlan) =>
  features.flatMap(({ encoding, distinct = rows }) => (AMOUNTS.includes(encoding) ? distinct : []));

/**
 * The place of each number among the inputs, and how many different values it has. If the features are those of a
 * `saved` net with bins, the counts are such as give the same bins again, so that its weights fit another table.
 */
export function numbersAmong(features: Feature[], plan: ModelPlan, saved?: ModelFile) {
  const planned = new Map(plan.features.map(({ name, distinct }) => [name, distinct]));
  const layer = saved?.predictor.kind === "net" && saved.predictor.layers.find(({ kind }) => kind === "bins");
  function distinctAt(place: number, name: string) {
    const own = planned.get(name) ?? plan.rows;
    if (!layer) return own;
    const bins = layer.weights.source?.values.filter((source) => source === place).length ?? 0;
    return bins === layer.bins ? Math.max(own, bins + 2) : bins + 1;
  }
  const [places, distinct]: number[][] = [[], []];
  let place = 0;
  for (const feature of features) {
    if (AMOUNTS.includes(feature.kind)) {
      places.push(place);
      distinct.push(distinctAt(place, feature.name));
    }
    place += featureWidth(feature);
  }
  return { places, distinct };
}

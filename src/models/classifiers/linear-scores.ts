import type { LinearPredictor } from "../../runtime/linear/format";
import type { FitContext, Fitted } from "../kind";
import { predictRows } from "../predict-rows";
import type { Design, Term } from "./design";

/** The score of a class that no training row has. */
const NEVER = -1e300;

/** The model whose classes have these scores, each an intercept and then a weight for each term. */
export async function linearClassifier(
  { encoded, terms, classes }: Design,
  scores: Float64Array[],
  { target, scored }: FitContext,
): Promise<Omit<Fitted, "report">> {
  const rows = target.classes!.labels.map((_, label) => [
    ...(scores[classes.indexOf(label)] ?? [NEVER, ...terms.map(() => 0)]),
  ]);
  const predictor: LinearPredictor = {
    kind: "linear",
    link: "softmax",
    intercepts: rows.map(([intercept]) => intercept),
    weights: rows.map((row) => row.slice(1)),
    terms: terms.map(({ input }) => [input]),
  };
  const model = { features: encoded.features, targets: [target.classes!], predictor };
  return { ...model, outputs: await predictRows(model, encoded, scored) };
}

/** The intercept in the columns' own units is this combination of the encoded coefficients. */
export const interceptRecipe = (terms: Term[]) => [1, ...terms.map(({ center, scale }) => -center / scale)];

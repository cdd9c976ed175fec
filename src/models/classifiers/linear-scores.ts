import { columnAt, type Column } from "../../runtime/column";
import { inputWidth } from "../../runtime/encode";
import type { LinearPredictor } from "../../runtime/linear/format";
import { prepareLinear } from "../../runtime/linear/linear";
import { applyToRows } from "../../runtime/predict";
import type { FitContext, Fitted } from "../kind";
import type { Design, Term } from "./design";

/** The score of a class that no training row has. */
const NEVER = -1e300;

/** The model whose classes have these scores, each an intercept and then a weight for each term. */
export async function linearClassifier(
  { features, terms, classes }: Design,
  scores: Float64Array[],
  { target, read, scored }: FitContext,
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
  const columns: Column[] = [];
  for (const { name } of features) columns.push(columnAt(await read(name), scored));
  const predict = prepareLinear(predictor, inputWidth(features), rows.length);
  const { outputs } = applyToRows(features, columns, predict, rows.length);
  return { features, targets: [target.classes!], predictor, outputs };
}

/** The intercept in the columns' own units is this combination of the encoded coefficients. */
export const interceptRecipe = (terms: Term[]) => [1, ...terms.map(({ center, scale }) => -center / scale)];

import type { Value } from "../../runtime/column";
import { prepareExplainer } from "../../runtime/explain/explain";
import { factWriter } from "../../runtime/explain/reasons";
import type { ModelFile } from "../../runtime/format";
import { conformRows } from "../../runtime/reading/conform";

/** Explaining a single row can afford far more sampling than explaining every row of a table. */
const EFFORT = 100;

export interface Contribution {
  column: string;
  /** Such as "age is 31". */
  fact: string;
  amount: number;
}

/** One target's base and contributions in one row, the largest first. `label` is the place of the predicted class. */
export function explainRow(model: ModelFile, row: Record<string, Value>, target: number) {
  const { columns } = conformRows(model, [row]);
  const [{ classes, amounts }] = prepareExplainer(model, EFFORT)(columns, target);
  const [label] = classes;
  const contributions = model.features.map((feature, at): Contribution => {
    const amount = amounts[1 + at];
    const fact = factWriter(feature, model.targets[target])(row[feature.name], label, Math.sign(amount));
    return { column: feature.name, fact, amount };
  });
  return {
    label,
    base: amounts[0],
    contributions: contributions.sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount)),
  };
}

export type RowExplanation = ReturnType<typeof explainRow>;

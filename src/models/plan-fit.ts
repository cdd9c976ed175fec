import { InputError } from "../runtime/errors";
import { planModel, targetNames, type ModelSpec } from "./features/plan";
import { kindOfModel } from "./registry";
import type { ColumnFacts, ModelPlan } from "./types";

export function needsOf({ model, params }: { model: string; params: unknown }) {
  const { needs, schema } = kindOfModel(model);
  return needs(schema.safeParse(params).data ?? schema.parse({}));
}

/** The plan for one kind of model, which may settle the task. Throws if the kind does not suit the target. */
export function planFit(
  spec: ModelSpec & { model: string; params: unknown },
  columns: ColumnFacts[],
  rowCount: number,
): ModelPlan {
  const {
    label,
    only,
    schema,
    severalTargets,
    needs,
    keepsConstants,
    columns: columnsOf,
  } = kindOfModel(spec.model);
  const params = schema.parse(spec.params);
  const targets = targetNames(spec);
  if (!severalTargets && targets.length !== 1)
    throw new InputError(`${label} predicts one column. Choose one target, or a neural net.`);
  if (only && spec.task !== "auto" && spec.task !== only)
    throw new InputError(`${label} is for ${only}, not ${spec.task}. Choose another model or task.`);
  if (only === "regression" && columns.find(({ name }) => name === targets[0])?.type === "text")
    throw new InputError(
      `${label} predicts numbers, but "${targets[0]}" is text. Choose a classifier, such as logistic regression.`,
    );
  return planModel(
    {
      ...spec,
      task: only ?? spec.task,
      needs: needs(params),
      keepConstants: keepsConstants?.(params),
      reserved: columnsOf?.(params),
    },
    columns,
    rowCount,
  );
}

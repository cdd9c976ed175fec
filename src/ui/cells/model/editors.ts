import { lazy, type ComponentType } from "react";
import type { ModelName } from "../../../models/registry";
import type { ModelPlan } from "../../../models/types";
import type { ModelCell } from "../../../notebook/cells/model";
import type { Trained } from "../../../notebook/notebook";
import type { CellViewProps } from "../props";
import { netEditor } from "./net/editor";

export type EditProps = Pick<CellViewProps<ModelCell>, "cell" | "update">;
export type PlannedProps = EditProps & { plan: ModelPlan };

/** What one kind of model adds to the cell. The rest of the cell is the same for all. */
export interface ModelEditor {
  /** Fields beside the Train button. */
  Controls?: ComponentType<EditProps>;
  /** Folds for its `params`, where the form that its schema makes is not enough. */
  Settings?: ComponentType<PlannedProps>;
  /** What only this kind has to show of a result. It may be `lazy`. */
  Details?: ComponentType<{ trained: Trained }>;
  /** Whether it can be trained one iteration at a time. */
  stepwise?: boolean;
  /** Why it cannot be trained as it stands. */
  problem?(cell: ModelCell, plan: ModelPlan): string | undefined;
}

const regression = { Details: lazy(() => import("./linear/RegressionDetails")) };
const tree = { Details: lazy(() => import("./trees/TreeDetails")) };

export const modelEditors: Record<ModelName, ModelEditor> = {
  net: netEditor,
  linear: regression,
  polynomial: regression,
  ridge: regression,
  lasso: regression,
  logistic: { Details: lazy(() => import("./classifiers/LogisticDetails")) },
  lda: { Details: lazy(() => import("./classifiers/LdaDetails")) },
  tree,
  id3: tree,
  c45: tree,
  forest: {},
  boosting: {},
};

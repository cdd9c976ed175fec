import { lazy, type ComponentType, type FunctionComponent } from "react";
import type { ModelName, ReportOf } from "../../../models/registry";
import type { ModelPlan, Report } from "../../../models/types";
import type { ModelCell } from "../../../notebook/cells/model";
import type { Trained } from "../../../notebook/notebook";
import type { Needs } from "../../../runtime/encodings/kind";
import type { CellViewProps } from "../props";
import { netEditor } from "./net/editor";

export type EditProps = Pick<CellViewProps<ModelCell>, "cell" | "update">;
export type PlannedProps = EditProps & { plan: ModelPlan };

export interface DetailsProps<OwnReport extends Report> {
  trained: Trained & { report: OwnReport };
}

/** What one kind of model adds to the cell. The rest of the cell is the same for all. */
export interface ModelEditor<OwnReport extends Report = Report> {
  /** Folds for its `params`, where the form that its schema makes is not enough. */
  Settings?: ComponentType<PlannedProps>;
  /** A tab with what only this kind has to show of a result. It may be `lazy`. */
  details?: { title: string; View: FunctionComponent<DetailsProps<OwnReport>> };
  /** Whether it can be trained one iteration at a time. */
  stepwise?: boolean;
  /** What it asks of its inputs, where that depends on the table too. */
  needs?(cell: ModelCell, plan: ModelPlan): Needs;
  /** Why it cannot be trained as it stands. */
  problem?(cell: ModelCell, plan: ModelPlan): string | undefined;
}

const regression = {
  details: { title: "Coefficients", View: lazy(() => import("./linear/RegressionDetails")) },
};
const tree = { details: { title: "Tree", View: lazy(() => import("./trees/TreeDetails")) } };

export const modelEditors: { [Name in ModelName]: ModelEditor<ReportOf<Name>> } = {
  net: netEditor,
  auto: {},
  linear: regression,
  polynomial: regression,
  ridge: regression,
  lasso: regression,
  logistic: { details: { title: "Coefficients", View: lazy(() => import("./classifiers/LogisticDetails")) } },
  lda: { details: { title: "Discriminants", View: lazy(() => import("./classifiers/LdaDetails")) } },
  tree,
  id3: tree,
  c45: tree,
  forest: {},
  boosting: {},
};

/** The tab for the kind of model that made a result, if that kind has one. */
export const detailsOf = ({ model }: Trained) =>
  (modelEditors[model.model as ModelName] as ModelEditor | undefined)?.details;

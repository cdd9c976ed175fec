import { useMemo } from "react";
import { designGnn } from "../../../models/gnn/design";
import { graphNeeds } from "../../../models/gnn/plan";
import { gnnSettingsSchema } from "../../../nets/graph/settings";
import type { GnnCell as Cell } from "../../../notebook/cells/gnn";
import { sameName } from "../../../notebook/names";
import { useGraphs } from "../../store/states";
import { Notes, Notice } from "../../widgets/Notice";
import { FeaturesFold } from "../model/setup/FeaturesFold";
import type { LearningProps } from "../model/setup/props";
import { ValidationFold } from "../model/setup/ValidationFold";
import { Outcome } from "../model/training/Outcome";
import { TrainButtons } from "../model/training/TrainButtons";
import { useCellTraining } from "../model/training/use-cell-training";
import type { CellViewProps } from "../props";
import { attributesOf, subjectAttributes, withAllFeatures } from "./attributes";
import { GnnSettings } from "./GnnSettings";
import { GnnSummary } from "./GnnSummary";
import { Predictions } from "./Predictions";
import { TargetFields } from "./TargetFields";
import "../model/ModelCell.css";
import "./GnnCell.css";

export default function GnnCell({ cell, state, update }: CellViewProps<Cell>) {
  const graph = useGraphs().find(({ name }) => sameName(name, cell.graph))?.graph;
  const { plan } = state.output;
  const design = useMemo(() => plan && designGnn(cell.params, plan), [cell.params, plan]);
  const attributes = useMemo(() => graph && attributesOf(graph), [graph]);
  const flatPlan = useMemo(() => plan && withAllFeatures(plan), [plan]);
  const hasTarget = Boolean(cell.target || cell.links);
  const training = useCellTraining(cell.id, state, {
    isNet: true,
    hasTarget,
    designProblem: design?.problem,
  });
  // These folds offer the task "autoencoder" only to a plain net.
  const learning = { cell, update: update as LearningProps["update"], plan: flatPlan };

  return (
    <div className="model gnn stack">
      <div className="model-top fields">
        <TargetFields cell={cell} update={update} graph={graph} />
        <TrainButtons training={training} stepwise />
      </div>
      {graph && plan && design && <GnnSummary {...{ graph, plan, design }} validation={cell.validation} />}
      {/* A trained net's report repeats them. */}
      {!state.output.model &&
        plan?.warnings.map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
      {graph && attributes && hasTarget && (
        <div className="model-folds">
          <FeaturesFold
            {...learning}
            profiles={attributes}
            needs={graphNeeds(design?.settings ?? gnnSettingsSchema.parse({}))}
          />
          <ValidationFold
            {...learning}
            profiles={subjectAttributes(graph, cell)}
            fixedTask={Boolean(cell.links)}
          />
          {plan && design && <GnnSettings {...{ cell, update, graph, plan, design }} />}
        </div>
      )}
      <Outcome name={cell.name} state={state} training={training} />
      <Notes notes={state.output.notes} />
      <Predictions state={state} graph={graph} />
    </div>
  );
}

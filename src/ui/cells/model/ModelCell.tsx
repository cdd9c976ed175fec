import { targetNames } from "../../../models/features/plan";
import { needsOf } from "../../../models/plan-fit";
import type { ModelCell as Cell } from "../../../notebook/cells/model";
import type { CellViewProps } from "../props";
import { BestModelButton } from "./auto/BestModelButton";
import { modelEditors } from "./editors";
import { FeaturesFold } from "./setup/FeaturesFold";
import { ImportanceField } from "./setup/ImportanceField";
import { ModelPicker } from "./setup/ModelPicker";
import { ParamsFold } from "./setup/ParamsFold";
import { PlanSummary } from "./setup/PlanSummary";
import { RatingOffer } from "./setup/RatingOffer";
import { TargetFields } from "./setup/TargetFields";
import { useSuggestedTarget } from "./setup/use-suggested-target";
import { ValidationFold } from "./setup/ValidationFold";
import { Outcome } from "./training/Outcome";
import { TrainButtons } from "./training/TrainButtons";
import { useCellTraining } from "./training/use-cell-training";
import "./ModelCell.css";

export default function ModelCell({ cell, state, update }: CellViewProps<Cell>) {
  const { plan, profiles } = state.output;
  const { Settings = ParamsFold, problem, needs, stepwise } = modelEditors[cell.model];
  const designProblem = plan && problem?.(cell, plan);
  const hasTarget = cell.task === "autoencoder" || targetNames(cell).length > 0;
  const training = useCellTraining(cell.id, state, { isNet: cell.model === "net", hasTarget, designProblem });
  useSuggestedTarget(cell, state);

  return (
    <div className="model stack">
      <div className="model-top fields">
        <TargetFields cell={cell} update={update} />
        <ModelPicker cell={cell} update={update} task={plan?.task} />
        <TrainButtons training={training} stepwise={stepwise} />
        {plan?.targets.length === 1 && cell.model !== "auto" && (
          <BestModelButton cell={cell} update={update} plan={plan} disabled={training.running} />
        )}
      </div>
      {plan && <PlanSummary plan={plan} validation={cell.validation} />}
      {plan && <RatingOffer cell={cell} update={update} plan={plan} />}
      {profiles && hasTarget && (
        <div className="model-folds">
          <FeaturesFold
            cell={cell}
            update={update}
            profiles={profiles}
            plan={plan}
            needs={(plan && needs?.(cell, plan)) ?? needsOf(cell)}
          />
          <ValidationFold cell={cell} update={update} profiles={profiles} plan={plan}>
            <ImportanceField cell={cell} update={update} />
          </ValidationFold>
          {plan && <Settings cell={cell} update={update} plan={plan} />}
        </div>
      )}
      <Outcome name={cell.name} state={state} training={training} source={cell.table} />
    </div>
  );
}

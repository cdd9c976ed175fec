import type { Leaderboard as Board } from "../../../models/compare/types";
import { targetNames } from "../../../models/features/plan";
import type { CompareCell as Cell } from "../../../notebook/cells/compare";
import { BatchButton, BatchStatus } from "../batch/BatchControls";
import { useBatchResult } from "../batch/use-batch";
import { FeaturesFold } from "../model/setup/FeaturesFold";
import { PlanSummary } from "../model/setup/PlanSummary";
import { TargetFields } from "../model/setup/TargetFields";
import { useSuggestedTarget } from "../model/setup/use-suggested-target";
import { ValidationFold } from "../model/setup/ValidationFold";
import type { CellViewProps } from "../props";
import { Leaderboard } from "./Leaderboard";
import { ModelsFold } from "./ModelsFold";
import "../model/ModelCell.css";
import "./CompareCell.css";

export default function CompareCell({ cell, state, update }: CellViewProps<Cell>) {
  const { plan, profiles } = state.output;
  const { running, result } = useBatchResult<{ report: Board }>(cell.id);
  useSuggestedTarget(cell, state);
  return (
    <div className="model stack">
      <div className="model-top fields">
        <TargetFields cell={cell} update={update} />
        <BatchButton id={cell.id} state={state} label="Compare" />
      </div>
      {plan && <PlanSummary plan={plan} validation={cell.validation} several />}
      {profiles && targetNames(cell).length > 0 && (
        <div className="model-folds">
          <FeaturesFold cell={cell} update={update} profiles={profiles} plan={plan} />
          <ValidationFold cell={cell} update={update} profiles={profiles} plan={plan} />
          {plan && <ModelsFold cell={cell} update={update} plan={plan} />}
        </div>
      )}
      <BatchStatus id={cell.id} state={state} label="Compare" />
      {result && <Leaderboard cell={cell} board={result.report} running={running} />}
    </div>
  );
}

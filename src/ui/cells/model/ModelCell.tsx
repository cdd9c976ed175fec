import { Play, StepForward } from "lucide-react";
import { useEffect } from "react";
import { targetNames } from "../../../models/features/plan";
import type { ModelCell as Cell } from "../../../notebook/cells/model";
import { trainedIn } from "../../../notebook/notebook";
import { warmUpFit } from "../../engine/fit";
import { useNotebook } from "../../store/notebook";
import { train, useTraining } from "../../store/training";
import { Button, IconButton } from "../../widgets/Button";
import { Notice } from "../../widgets/Notice";
import type { CellViewProps } from "../props";
import { modelEditors } from "./editors";
import { Result } from "./result/Result";
import { FeaturesFold } from "./setup/FeaturesFold";
import { ImportanceField } from "./setup/ImportanceField";
import { ModelPicker } from "./setup/ModelPicker";
import { ParamsFold } from "./setup/ParamsFold";
import { PlanSummary } from "./setup/PlanSummary";
import { TargetFields } from "./setup/TargetFields";
import { useSuggestedTarget } from "./setup/use-suggested-target";
import { ValidationFold } from "./setup/ValidationFold";
import { InterruptedRun } from "./training/InterruptedRun";
import { warmUpCurves } from "./training/LossCurves";
import { RunPanel } from "./training/RunPanel";
import "./ModelCell.css";

export default function ModelCell({ cell, state, update }: CellViewProps<Cell>) {
  const trained = useNotebook(({ notebook }) => trainedIn(notebook, cell.id));
  // Only whether it runs: progress would redraw the whole cell many times a second.
  const running = useTraining(({ runs }) => runs[cell.id] !== undefined);
  const error = useTraining(({ errors }) => errors[cell.id]);
  const { plan, profiles } = state.output;
  const { Controls, Settings = ParamsFold, problem, stepwise } = modelEditors[cell.model];

  const isNet = cell.model === "net";

  useSuggestedTarget(cell, state);
  useEffect(() => {
    warmUpFit(isNet);
    if (isNet) warmUpCurves();
  }, [isNet]);

  const designProblem = plan && problem?.(cell, plan);
  // The frame gives its message at the foot of the cell, where a result would push it out of sight.
  const obstacle = designProblem ?? (trained && state.message);
  const hasTarget = cell.task === "autoencoder" || targetNames(cell).length > 0;
  const settingUp = state.status === "running" && hasTarget;
  const canTrain = (state.status === "ready" || settingUp) && !designProblem && !running;
  const stale = trained !== undefined && state.signature !== "" && trained.signature !== state.signature;

  return (
    <div className="model stack">
      <div className="model-top fields">
        <TargetFields cell={cell} update={update} />
        <ModelPicker cell={cell} update={update} task={plan?.task} />
        {Controls && <Controls cell={cell} update={update} />}
        <Button
          variant="primary"
          icon={Play}
          className="model-train"
          disabled={!canTrain}
          title={designProblem ?? state.message}
          onClick={() => void train(cell.id)}
        >
          Train
        </Button>
        {stepwise && (
          <IconButton
            icon={StepForward}
            label="Train one step at a time"
            disabled={!canTrain}
            onClick={() => void train(cell.id, { paused: true })}
          />
        )}
      </div>
      {plan && <PlanSummary plan={plan} validation={cell.validation} />}
      {profiles && hasTarget && (
        <div className="model-folds">
          <FeaturesFold cell={cell} update={update} profiles={profiles} plan={plan} />
          <ValidationFold cell={cell} update={update} profiles={profiles} plan={plan}>
            <ImportanceField cell={cell} update={update} />
          </ValidationFold>
          {plan && <Settings cell={cell} update={update} plan={plan} />}
        </div>
      )}
      {obstacle && <Notice tone="warning">Cannot train yet. {obstacle}</Notice>}
      {!running && <InterruptedRun id={cell.id} state={state} />}
      {(running || trained || error) && (
        <RunPanel
          name={cell.name}
          id={cell.id}
          running={running}
          trained={trained}
          isNet={isNet}
          stale={stale}
          canTrain={canTrain}
          error={error}
        />
      )}
      {trained && (
        <Result
          trained={trained}
          profiles={profiles}
          outdated={running}
          source={stale ? undefined : cell.table}
        />
      )}
    </div>
  );
}

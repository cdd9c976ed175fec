import { ClassScores } from "./ClassScores";
import { Confusion } from "./Confusion";
import { PredictedPlot } from "./PredictedPlot";
import type { ResultProps } from "./props";
import { TargetScores } from "./TargetScores";

export function ErrorsTab({ trained: { model, report }, source }: ResultProps) {
  const { confusion, classes, roc, scatter, byTarget, targets } = report;
  const hasRows = model.predictor.kind !== "gnn";
  return (
    <>
      <div className="model-columns">
        {confusion && (
          <Confusion
            confusion={hasRows ? confusion : { ...confusion, examples: undefined }}
            source={source}
          />
        )}
        {scatter && <PredictedPlot scatter={scatter} target={targets.join(", ")} />}
        {byTarget && <TargetScores byTarget={byTarget} />}
      </div>
      {classes && <ClassScores classes={classes} roc={roc} />}
    </>
  );
}

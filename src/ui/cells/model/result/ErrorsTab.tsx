import { useState } from "react";
import type { Report } from "../../../../models/types";
import { Fold } from "../../../widgets/Fold";
import type { Subject } from "../why/subject";
import { ChosenRows, type RowChoice } from "./ChosenRows";
import { ClassScores } from "./ClassScores";
import { Confusion } from "./Confusion";
import { PredictedPlot } from "./PredictedPlot";
import { TargetScores } from "./TargetScores";
import { WorstGroups } from "./WorstGroups";

export function ErrorsTab({ subject, report }: { subject: Subject; report: Report }) {
  const { model, table } = subject;
  const { confusion, classes, roc, scatter, byTarget, targets } = report;
  const hasRows = model.predictor.kind !== "gnn";
  const predictions = hasRows ? report.predictions : undefined;
  const [picked, pick] = useState<{ report: Report; choice: RowChoice }>();
  // A choice lapses with the result that it was made in.
  const choice = picked?.report === report ? picked.choice : undefined;
  return (
    <>
      <div className="model-columns">
        {confusion && (
          <Confusion
            confusion={hasRows ? confusion : { ...confusion, examples: undefined }}
            subject={subject}
          />
        )}
        {scatter && (
          <PredictedPlot
            scatter={scatter}
            target={targets.join(", ")}
            rows={predictions?.rows}
            choose={(choice) => pick({ report, choice })}
          />
        )}
        {byTarget && <TargetScores byTarget={byTarget} />}
      </div>
      {choice && (
        <ChosenRows
          key={String(choice.rows)}
          subject={subject}
          choice={choice}
          onClose={() => pick(undefined)}
        />
      )}
      <div className="model-folds">
        {classes && <ClassScores classes={classes} roc={roc} />}
        {table && predictions && (
          <Fold title="Where it does worst" summary="groups of rows with large errors">
            <WorstGroups subject={subject} table={table} predictions={predictions} />
          </Fold>
        )}
      </div>
    </>
  );
}

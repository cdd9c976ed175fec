import { memo, Suspense } from "react";
import type { ModelName } from "../../../../models/registry";
import { Notes } from "../../../widgets/Notice";
import { Tabs } from "../../../widgets/Tabs";
import { DecideTab } from "../decide/DecideTab";
import { modelEditors } from "../editors";
import { RunsTab } from "../runs/RunsTab";
import { TryRow } from "../try/TryRow";
import { EliminationPath } from "./EliminationPath";
import { ErrorsTab } from "./ErrorsTab";
import { ImportancePlot } from "./ImportancePlot";
import type { ResultProps } from "./props";
import { describeEnding, TrainingTab } from "./TrainingTab";
import "./Result.css";

/** The detail of a result, one tab at a time. It stays, faded, while the next one is trained. */
export const Result = memo(function Result(props: ResultProps) {
  const { id, trained, profiles, outdated } = props;
  const { model, report } = trained;
  const hasRows = model.predictor.kind !== "gnn";
  const { details } = modelEditors[model.model as ModelName] ?? {};
  return (
    <div className="result stack" data-outdated={outdated}>
      {report.training && <p className="muted small">{describeEnding(report.training)}</p>}
      <Notes notes={report.notes} />
      <Tabs
        label="Results"
        tabs={{
          ...(details && {
            [details.title]: (
              <Suspense>
                <details.View trained={trained} />
              </Suspense>
            ),
          }),
          Errors: <ErrorsTab {...props} />,
          Why: report.importance && <ImportancePlot importance={report.importance} report={report} />,
          Decide: report.decision && <DecideTab id={id} report={report} />,
          Elimination: report.elimination && <EliminationPath path={report.elimination} />,
          "Try a row": hasRows && <TryRow model={model} profiles={profiles} />,
          Runs: <RunsTab id={id} running={outdated} />,
          Training: report.training && <TrainingTab id={id} training={report.training} />,
        }}
      />
    </div>
  );
});

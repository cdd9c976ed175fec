import { memo, Suspense } from "react";
import { useTable } from "../../../store/states";
import { Notes } from "../../../widgets/Notice";
import { Tabs } from "../../../widgets/Tabs";
import { DecideTab } from "../decide/DecideTab";
import { detailsOf } from "../editors";
import { RunsTab } from "../runs/RunsTab";
import { TryRow } from "../try/TryRow";
import { WhyTab } from "../why/WhyTab";
import { EliminationPath } from "./EliminationPath";
import { ErrorsTab } from "./ErrorsTab";
import type { ResultProps } from "./props";
import { describeEnding, TrainingTab } from "./TrainingTab";
import "./Result.css";

/** The detail of a result, one tab at a time. It stays, faded, while the next one is trained. */
export const Result = memo(function Result(props: ResultProps) {
  const { id, trained, profiles, outdated, source } = props;
  const { model, report } = trained;
  const hasRows = model.predictor.kind !== "gnn";
  const table = useTable(source ?? "");
  const subject = { model, report, table, profiles };
  const details = detailsOf(trained);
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
          Errors: <ErrorsTab subject={subject} report={report} />,
          Why: <WhyTab subject={subject} />,
          Decide: report.decision && <DecideTab id={id} report={report} />,
          Elimination: report.elimination && <EliminationPath path={report.elimination} />,
          "Try a row": hasRows && <TryRow subject={subject} />,
          Runs: <RunsTab id={id} running={outdated} />,
          Training: report.training && <TrainingTab id={id} training={report.training} />,
        }}
      />
    </div>
  );
});

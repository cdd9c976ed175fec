import { trainedIn, type Trained } from "../../../../notebook/notebook";
import {
  allRuns,
  bestRun,
  contenders,
  isSuspect,
  runNumber,
  scoredAlike,
  type EarlierRun,
} from "../../../../notebook/runs";
import { useNotebook } from "../../../store/notebook";
import { goBackTo } from "../../../store/training";
import { Button } from "../../../widgets/Button";
import { Caption } from "../result/Caption";
import { metricInfo } from "../result/metrics";
import { useSortedFigures } from "../result/use-sorted-figures";
import { changesOf } from "./changes";
import { CompareButton } from "./CompareButton";
import { RunCurves } from "./RunCurves";
import "../result/FigureTable.css";
import "./RunsTab.css";

interface RunsTabProps {
  id: string;
  running: boolean;
}

export function RunsTab({ id, running }: RunsTabProps) {
  // The result is read as it is stored, before any threshold is applied, so that all runs are scored alike.
  const trained = useNotebook(({ notebook }) => trainedIn(notebook, id));
  return trained ? <Runs id={id} running={running} trained={trained} /> : null;
}

function Runs({ id, running, trained }: RunsTabProps & { trained: Trained }) {
  const unsorted = allRuns(trained);
  const [present] = unsorted;
  const runs = unsorted.toSorted((a, b) => runNumber(b) - runNumber(a));
  const best = contenders(unsorted).length > 1 ? bestRun(unsorted) : undefined;
  const metrics = Object.keys(present.report.metrics).filter((name) => !metricInfo(name).folded);
  const judge = present.report.task === "regression" ? "RMSE" : "log loss";
  const scoreOf = ({ report }: EarlierRun, name: string) =>
    report.metrics[name] == null ? "–" : metricInfo(name).format(report.metrics[name]);
  const changes = runs.map((run, at) => changesOf(run, runs[at + 1]).join("; "));
  const { order, headings } = useSortedFigures(
    ["Run", "What changed", ...metrics.map((name) => metricInfo(name).label)],
    runs.map((run, at) => [
      String(runNumber(run)),
      changes[at],
      ...metrics.map((name) => scoreOf(run, name)),
    ]),
  );
  return (
    <>
      <div className="row runs-head">
        <Caption title="Runs">
          {runs.length === 1
            ? "Change something and train again: the runs will stand side by side here."
            : `The best has the lowest ${judge}. Picking among many runs flatters its score a little.`}
        </Caption>
        {present.report.model !== "gnn" && <CompareButton id={id} />}
      </div>
      <div className="figure-table runs" tabIndex={0}>
        <table className="numeric" aria-label="Runs">
          <thead>
            <tr>
              {headings}
              <td />
            </tr>
          </thead>
          <tbody>
            {order
              .map((at) => runs[at])
              .map((run) => (
                <tr key={runNumber(run)} data-best={run === best} data-alike={scoredAlike(run, present)}>
                  <th scope="row">
                    {runNumber(run)} {run === best && <span className="runs-best">Best</span>}
                    {isSuspect(run) && <span className="runs-suspect">Suspect</span>}
                  </th>
                  <td>
                    {changes[runs.indexOf(run)]}
                    {!scoredAlike(run, present) && (
                      <p className="small">Scored on other rows than the present run.</p>
                    )}
                  </td>
                  {metrics.map((name) => (
                    <td key={name}>{scoreOf(run, name)}</td>
                  ))}
                  <td>
                    {run === present ? (
                      <span className="muted small">Shown</span>
                    ) : (
                      <Button
                        variant="quiet"
                        disabled={running}
                        aria-label={`Go back to run ${runNumber(run)}`}
                        title={
                          run.model
                            ? "Brings back its settings and its model."
                            : "Brings back its settings, and trains again."
                        }
                        onClick={() => goBackTo(id, run)}
                      >
                        Go back
                      </Button>
                    )}
                  </td>
                </tr>
              ))}
          </tbody>
        </table>
      </div>
      <RunCurves trained={trained} />
    </>
  );
}

import { useState } from "react";
import { MAIN_METRIC, ranked } from "../../../models/compare/leaderboard";
import { setupFor } from "../../../models/compare/plan";
import { BASELINE, type Leaderboard as Board, type Standing } from "../../../models/compare/types";
import { kindOfModel, modelKinds, type ModelName } from "../../../models/registry";
import type { CompareCell } from "../../../notebook/cells/compare";
import { formatDuration } from "../../format";
import { revealCell } from "../../shell/cells/reveal";
import { addCell } from "../../store/notebook";
import { Button } from "../../widgets/Button";
import { Checkbox } from "../../widgets/Checkbox";
import { Notes, Notice } from "../../widgets/Notice";
import { metricInfo } from "../model/result/metrics";
import { describeParams } from "../model/setup/wording";

const formatTime = (seconds: number) =>
  seconds < 1 ? `${Math.ceil(seconds * 1000)} ms` : formatDuration(seconds);

const shownScores = ({ pooled, mean }: Standing) => pooled ?? mean;

export function Leaderboard({ cell, board, running }: { cell: CompareCell; board: Board; running: boolean }) {
  const { task, folds, standings, setup } = board;
  const [choice, setChoice] = useState("");
  const [all, setAll] = useState(false);
  const metrics = [...new Set(standings.flatMap(({ mean }) => Object.keys(mean)))].filter(
    (name) => all || !metricInfo(name).folded,
  );
  const by = metrics.includes(choice) ? choice : MAIN_METRIC[task];
  const { better = "higher" } = metricInfo(by);
  const baseline = standings.find(({ model }) => model === BASELINE);
  const isTrusted = baseline?.tiedWithBest?.[by] === false && board.warnings.length === 0;
  const hasTies = standings.filter(({ tiedWithBest }) => tiedWithBest?.[by]).length > 1;
  const foot = [
    folds > 1 &&
      (baseline?.pooled
        ? `Each score is that of the rows of all ${folds} folds, ± the standard deviation between folds.`
        : `Each score is the mean of ${folds} folds, ± their standard deviation.`),
    folds > 1 && baseline?.tiedWithBest?.[by] === undefined && "A lead well within that may be luck.",
    hasTies && "≈ marks those that a paired test cannot tell from the best.",
  ];

  function open({ model, params, columns }: Standing) {
    const draft = {
      ...setupFor(setup, { columns }),
      name: `${cell.table} ${model}`,
      table: cell.table,
      model: model as ModelName,
      params,
    };
    revealCell(
      addCell({ ...draft, kind: "model", task: setup.task === "auto" ? task : setup.task }, cell.id).id,
      "start",
    );
  }

  function progressOf(row: Standing) {
    if (row.error || row.folds.length === folds) return undefined;
    return row.folds.length > 0 ? `${row.folds.length} of ${folds} folds` : running ? "Waiting" : "Not run";
  }

  return (
    <div className="model-section stack">
      {board.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <div className="leaderboard">
        <table className="numeric" aria-label="Leaderboard">
          <thead>
            <tr>
              <th scope="col">Model</th>
              {metrics.map((name) => (
                <th
                  key={name}
                  scope="col"
                  aria-sort={name !== by ? undefined : better === "higher" ? "descending" : "ascending"}
                >
                  <button
                    type="button"
                    title={`${metricInfo(name).hint} Click to rank by it.`}
                    onClick={() => setChoice(name)}
                  >
                    {metricInfo(name).label}
                  </button>
                </th>
              ))}
              <th scope="col" title="For one fit, on one core.">
                Time
              </th>
              <td />
            </tr>
          </thead>
          <tbody>
            {ranked(standings, folds, by, better, shownScores).map((row, place) => {
              const kind = Object.hasOwn(modelKinds, row.model) ? kindOfModel(row.model) : undefined;
              const label = kind?.label ?? (row.model === BASELINE ? "Baseline" : row.model);
              const guess = task === "regression" ? "Always the mean" : "Always the commonest class";
              const detail = [kind ? describeParams(kind.schema, row.params) : guess, progressOf(row)];
              return (
                <tr key={place} data-model={row.model} data-best={place === 0 && isTrusted}>
                  <th scope="row">
                    {row.label ? `${row.label} (${label})` : label}
                    <p className="muted small">{detail.filter(Boolean).join(" · ")}</p>
                  </th>
                  {row.error ? (
                    <td colSpan={metrics.length + 1} className="leaderboard-error small">
                      {row.error}
                    </td>
                  ) : (
                    <>
                      {metrics.map((name) => (
                        <Score
                          key={name}
                          row={row}
                          name={name}
                          ranks={name === by}
                          tied={name === by && place > 0 && row.tiedWithBest?.[by]}
                        />
                      ))}
                      <td className="muted">{row.seconds ? formatTime(row.seconds) : "–"}</td>
                    </>
                  )}
                  <td>
                    {kind?.schema.safeParse(row.params).success && (
                      <Button
                        variant="quiet"
                        title="Adds a model cell with these settings and folds."
                        onClick={() => open(row)}
                      >
                        Open
                      </Button>
                    )}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <div className="leaderboard-foot row small">
        <p className="muted small">{foot.filter(Boolean).join(" ")}</p>
        <Checkbox checked={all} onChange={setAll}>
          More scores
        </Checkbox>
      </div>
      <Notes notes={board.notes} />
    </div>
  );
}

function Score({ row, name, ranks, tied }: { row: Standing; name: string; ranks: boolean; tied?: boolean }) {
  const { format } = metricInfo(name);
  const [score, spread] = [shownScores(row)[name], row.spread[name]];
  return (
    <td data-ranks={ranks}>
      {tied && (
        <span
          className="leaderboard-tie"
          role="img"
          aria-label="Cannot be told from the best"
          title="Cannot be told from the best"
        >
          ≈
        </span>
      )}
      <span className="score">{score == null ? "–" : format(score)}</span>
      {spread != null && <p className="muted small">± {format(spread)}</p>}
    </td>
  );
}

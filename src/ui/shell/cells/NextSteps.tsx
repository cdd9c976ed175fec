import type { Cell } from "../../../notebook/cells/registry";
import type { CellState } from "../../../notebook/session";
import { mayBeSeries } from "../../cells/forecast/setup/suggest";
import { mayBeEvents } from "../../cells/question/suggest";
import { cellViews } from "../../cells/views";
import { Button } from "../../widgets/Button";
import { addBlankCell } from "./actions";
import type { BlankKind } from "./new-cell";

const OFFERS: [kind: BlankKind, label: string][] = [
  ["model", "Train a model"],
  ["compare", "Compare models"],
  ["forecast", "Forecast"],
  ["question", "Ask about the future"],
  ["steps", "Shape"],
  ["chart", "Chart"],
  ["cluster", "Find segments"],
  ["sql", "SQL"],
];

/** Each adds a cell right below, which so takes this one as its input. */
export function NextSteps({ cell, state, index }: { cell: Cell; state: CellState; index: number }) {
  if (!state.table) return null;
  const { columns } = state.table;
  const { batch, job, question, linked, forecaster } = state.output;
  const suits: Partial<Record<BlankKind, boolean>> = {
    forecast: !linked && mayBeSeries(columns),
    cluster: cell.kind !== "cluster",
    question: !linked && mayBeEvents(columns),
  };
  // Forecasts, scores and predictions are there to be shaped and charted, not modelled again. A question has its own way on.
  const isResult = batch || job || question || forecaster || (cell.kind === "predict" && !cell.layer);
  const offers = OFFERS.filter(([kind]) =>
    isResult ? cellViews[kind].group !== "Models" && kind !== "cluster" : (suits[kind] ?? true),
  );
  if (state.output.graphRun) offers.unshift(["gnn", "Train a graph net"]);
  return (
    <div className="cell-next row" role="group" aria-label="Next steps">
      {offers.map(([kind, label]) => (
        <Button
          key={kind}
          variant={kind === (state.output.graphRun ? "gnn" : "model") ? "primary" : "quiet"}
          icon={cellViews[kind].icon}
          onClick={() => addBlankCell(kind, index + 1)}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}

import { productOf, type Cell } from "../../../notebook/cells/registry";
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
  const { graph } = state.output;
  const product = productOf(cell);
  const suits: Partial<Record<BlankKind, boolean>> = {
    forecast: product !== "examples" && mayBeSeries(columns),
    cluster: cell.kind !== "cluster",
    question: product !== "examples" && mayBeEvents(columns),
  };
  // Forecasts, scores and predictions are there to be shaped and charted, not modelled again.
  const isResult = product === "predictions" || product === "scores" || product === "model";
  const omitsModels = isResult || cellViews[cell.kind].offersModels;
  const offers = OFFERS.filter(([kind]) =>
    omitsModels ? cellViews[kind].group !== "Models" && kind !== "cluster" : (suits[kind] ?? true),
  );
  if (graph) offers.unshift(["gnn", "Train a graph net"]);
  return (
    <div className="cell-next row" role="group" aria-label="Next steps">
      {offers.map(([kind, label]) => (
        <Button
          key={kind}
          variant={kind === (graph ? "gnn" : "model") ? "primary" : "quiet"}
          icon={cellViews[kind].icon}
          onClick={() => addBlankCell(kind, index + 1)}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}

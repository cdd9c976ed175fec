import type { CellState } from "../../../notebook/session";
import { cellViews } from "../../cells/views";
import { Button } from "../../widgets/Button";
import { addBlankCell } from "./actions";
import type { BlankKind } from "./new-cell";

const OFFERS: [kind: BlankKind, label: string][] = [
  ["model", "Train a model"],
  ["compare", "Compare models"],
  ["forecast", "Forecast"],
  ["steps", "Shape"],
  ["chart", "Chart"],
  ["sql", "SQL"],
];

/** Each adds a cell right below, which so takes this one as its input. */
export function NextSteps({ state, index }: { state: CellState; index: number }) {
  if (!state.table) return null;
  // A forecast's own table has dates too, but the cell has a button of this name already.
  const isDated =
    state.output.batch === undefined &&
    state.table.columns.some(({ type }) => type === "date" || type === "timestamp");
  return (
    <div className="cell-next row" role="group" aria-label="Next steps">
      {OFFERS.filter(([kind]) => kind !== "forecast" || isDated).map(([kind, label]) => (
        <Button
          key={kind}
          variant={kind === "model" ? "primary" : "quiet"}
          icon={cellViews[kind].icon}
          onClick={() => addBlankCell(kind, index + 1)}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}

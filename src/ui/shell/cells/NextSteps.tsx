import type { CellState } from "../../../notebook/session";
import { cellViews } from "../../cells/views";
import { Button } from "../../widgets/Button";
import { addBlankCell } from "./actions";
import type { BlankKind } from "./new-cell";

type Offer = [kind: BlankKind, label: string];

const FOR_TABLE: Offer[] = [
  ["model", "Train a model"],
  ["steps", "Shape"],
  ["chart", "Chart"],
  ["sql", "SQL"],
];
const FOR_MODEL: Offer[] = [["predict", "Make predictions"]];

/** Each adds a cell right below, which so takes this one as its input. */
export function NextSteps({ state, index }: { state: CellState; index: number }) {
  const offers = state.table ? FOR_TABLE : state.output.model ? FOR_MODEL : [];
  if (offers.length === 0) return null;
  return (
    <div className="cell-next row" role="group" aria-label="Next steps">
      {offers.map(([kind, label]) => (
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

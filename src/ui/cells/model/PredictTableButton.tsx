import { Sparkles } from "lucide-react";
import type { ModelFile } from "../../../runtime/format";
import { addBlankCell } from "../../shell/cells/actions";
import { currentNotebook } from "../../store/notebook";
import { Button } from "../../widgets/Button";

/** Adds a predict cell right below the model's, which so becomes its model. */
export function PredictTableButton({ id, model }: { id: string; model?: ModelFile }) {
  const add = () => addBlankCell("predict", currentNotebook().cells.findIndex((cell) => cell.id === id) + 1);
  return (
    <Button icon={Sparkles} onClick={add}>
      {model?.predictor.kind === "gnn" ? "Predict a graph" : "Predict a table"}
    </Button>
  );
}

import { Sparkles } from "lucide-react";
import { addBlankCell } from "../../shell/cells/actions";
import { currentNotebook } from "../../store/notebook";
import { Button } from "../../widgets/Button";

/** Adds a predict cell right below the model's, which so becomes its model. */
export function PredictTableButton({ id }: { id: string }) {
  const add = () => addBlankCell("predict", currentNotebook().cells.findIndex((cell) => cell.id === id) + 1);
  return (
    <Button icon={Sparkles} onClick={add}>
      Predict a table
    </Button>
  );
}

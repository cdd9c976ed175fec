import { ListOrdered } from "lucide-react";
import { joinComparison } from "../../../../notebook/join-comparison";
import { revealCell } from "../../../shell/cells/reveal";
import { startBatch } from "../../../store/batches";
import { addCell, currentNotebook, updateCell } from "../../../store/notebook";
import { session } from "../../../store/states";
import { Button } from "../../../widgets/Button";

export function CompareButton({ id }: { id: string }) {
  async function compare() {
    await session.settled();
    const { cells } = currentNotebook();
    const cell = cells.find((each) => each.id === id);
    const plan = session.states.get(id)?.output.job?.plan;
    if (cell?.kind !== "model" || !plan) return;
    const { existing, fields } = joinComparison(cell, plan, cells);
    if (existing) updateCell(existing.id, fields);
    const comparison = existing ?? addCell({ kind: "compare", name: `${cell.table} race`, ...fields }, id);
    revealCell(comparison.id, "start");
    void startBatch(comparison.id);
  }
  return (
    <Button
      icon={ListOrdered}
      title="Races this model, as it is set up now, against others on the same folds."
      onClick={() => void compare()}
    >
      Compare with others
    </Button>
  );
}

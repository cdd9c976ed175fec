import { useCellState } from "../../../store/states";
import { Fold } from "../../../widgets/Fold";
import { TablePicker } from "../../../widgets/TablePicker";

const LABELS: Record<string, string> = { history: "By epoch", iterations: "By iteration" };

export function HistoryFold({ id }: { id: string }) {
  const { output, revision } = useCellState(id);
  const tables = Object.keys(LABELS).flatMap(
    (part) => output.parts?.find(({ name }) => name.endsWith(`.${part}`)) ?? [],
  );
  if (tables.length === 0) return null;
  return (
    <Fold title="History" summary="the loss as a table">
      <TablePicker tables={tables} revision={revision} labelOf={(part) => LABELS[part]} />
      <p className="muted small">A long run is thinned to about 1,000 rows or fewer.</p>
    </Fold>
  );
}

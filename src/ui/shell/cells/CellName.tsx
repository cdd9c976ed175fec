import type { Cell } from "../../../notebook/cells/registry";
import { nameProblem } from "../../../notebook/edits";
import { currentNotebook, renameCell } from "../../store/notebook";
import { InlineName } from "../InlineName";

export function CellName({ cell }: { cell: Cell }) {
  return (
    <InlineName
      label="Cell name"
      value={cell.name}
      check={(name) => nameProblem(currentNotebook().cells, cell.id, name)}
      onChange={(name) => renameCell(cell.id, name)}
    />
  );
}

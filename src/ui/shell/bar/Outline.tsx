import { ListTree } from "lucide-react";
import { useState } from "react";
import type { Cell } from "../../../notebook/cells/registry";
import { cellViews } from "../../cells/views";
import { useNotebook } from "../../store/notebook";
import { useCellState } from "../../store/states";
import { IconButton } from "../../widgets/Button";
import { CellStatus } from "../cells/CellStatus";
import { revealCell } from "../cells/reveal";
import "./Outline.css";

function Entry({ cell }: { cell: Cell }) {
  const Icon = cellViews[cell.kind].icon;
  return (
    <button type="button" onClick={() => revealCell(cell.id)}>
      <Icon size={14} aria-hidden />
      <span className="outline-name">{cell.name}</span>
      <CellStatus id={cell.id} state={useCellState(cell.id)} size="rows" />
    </button>
  );
}

export function Outline() {
  const [open, setOpen] = useState(false);
  const cells = useNotebook(({ notebook }) => notebook.cells);
  return (
    <>
      <IconButton icon={ListTree} label="Outline" aria-expanded={open} onClick={() => setOpen(!open)} />
      {open && (
        <nav
          className="outline"
          aria-label="Outline"
          onKeyDown={({ key }) => key === "Escape" && setOpen(false)}
        >
          {cells.map((cell) => (
            <Entry key={cell.id} cell={cell} />
          ))}
          {cells.length === 0 && <p className="muted">Cells will be listed here.</p>}
        </nav>
      )}
    </>
  );
}

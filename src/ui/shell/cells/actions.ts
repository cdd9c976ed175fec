import type { Cell } from "../../../notebook/cells/registry";
import { currentNotebook, deleteCell, insertCell, restoreCell, useNotebook } from "../../store/notebook";
import { session } from "../../store/states";
import { showToast } from "../../widgets/Toasts";
import { draftCell, type BlankKind } from "./new-cell";
import { revealCell } from "./reveal";

export function addBlankCell(kind: BlankKind, index: number) {
  const draft = draftCell(kind, currentNotebook().cells, index, session.states);
  revealCell(insertCell(draft, index).id, kind === "text" ? "nearest" : "start");
}

export function deleteWithUndo(cell: Cell, index: number) {
  const notebookId = useNotebook.getState().id;
  deleteCell(cell.id);
  const dismiss = showToast({
    message: `Deleted "${cell.name}".`,
    action: {
      label: "Undo",
      run() {
        restoreCell(cell, index);
        revealCell(cell.id, "nearest");
      },
    },
  });
  const unsubscribe = useNotebook.subscribe(({ id, notebook }) => {
    if (id === notebookId && !notebook.cells.some((other) => other.id === cell.id)) return;
    dismiss();
    unsubscribe();
  });
}

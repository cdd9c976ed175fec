import type { Cell } from "../../notebook/cells/registry";
import { useNotebook } from "../store/notebook";

/**
 * Writes a suggestion into a cell, without adding a step of undo. If it were a step, undoing it would only make the
 * suggestion again.
 */
export function fillIn<C extends Cell>(id: string, changes: Partial<C>) {
  useNotebook.setState(({ notebook }) => ({
    notebook: {
      ...notebook,
      cells: notebook.cells.map((cell) => (cell.id === id ? { ...cell, ...changes } : cell)),
    },
  }));
}

import type { Cell } from "../../notebook/cells/registry";
import { useNotebook } from "../store/notebook";

/** Writes a suggestion into a cell. As a step of undo, it would redo itself whenever it was undone. */
export function fillIn<C extends Cell>(id: string, changes: Partial<C>) {
  useNotebook.setState(({ notebook }) => ({
    notebook: {
      ...notebook,
      cells: notebook.cells.map((cell) => (cell.id === id ? { ...cell, ...changes } : cell)),
    },
  }));
}

import type { Cell } from "../../../notebook/cells/registry";
import { sameSteps, type Cells } from "../../../notebook/reading/same-steps";
import { currentNotebook, setCells } from "../../store/notebook";
import { session } from "../../store/states";

export const currentCells = (): Cells => ({
  cells: currentNotebook().cells,
  outputOf: ({ id }) => session.states.get(id)?.output,
});

/** Puts a predict cell at `index`, or where it is, behind copies of the steps that its table still lacks. One undo takes all back. */
export function placeBehindSteps(predict: Cell & { kind: "predict" }, model: Cell, index?: number) {
  const notebook = currentCells();
  const road = sameSteps(notebook, model, predict.table);
  const at = index ?? notebook.cells.findIndex(({ id }) => id === predict.id);
  const placed = [...(road?.cells ?? []), { ...predict, table: road?.table ?? predict.table }];
  setCells(notebook.cells.toSpliced(at, index === undefined ? 1 : 0, ...placed));
}

import type { Cell, OutputOf } from "../../notebook/cells/registry";
import type { CellState } from "../../notebook/session";

/** What the frame gives a cell's editor. The frame itself shows the name, the status and `state.message`. */
export interface CellViewProps<C extends Cell> {
  cell: C;
  state: CellState<OutputOf<C["kind"]>>;
  /** Changes fields of the cell, as one step of undo. Quick changes with the same `mergeKey` share a step. */
  update(changes: Partial<C>, mergeKey?: string): void;
}

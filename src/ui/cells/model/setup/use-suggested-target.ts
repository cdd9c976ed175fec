import { useEffect } from "react";
import { suggestTarget } from "../../../../models/features/plan";
import type { CellState } from "../../../../notebook/session";
import { useNotebook } from "../../../store/notebook";
import { useTable } from "../../../store/states";
import type { SetupProps } from "./props";

/** Gives a cell without a target a likely one. As a step of undo, it would redo itself whenever it was undone. */
export function useSuggestedTarget(
  { id, table, target, task }: SetupProps["cell"],
  { status, output }: CellState,
) {
  const rowCount = useTable(table)?.rowCount;
  // While the cell runs, its profiles may be those of the table it had before.
  const profiles = target === "" && task !== "autoencoder" && status === "todo" ? output.profiles : undefined;
  useEffect(() => {
    const suggestion = profiles && rowCount !== undefined && suggestTarget(profiles, rowCount);
    if (!suggestion) return;
    useNotebook.setState(({ notebook }) => ({
      notebook: {
        ...notebook,
        cells: notebook.cells.map((cell) => (cell.id === id ? { ...cell, target: suggestion } : cell)),
      },
    }));
  }, [id, profiles, rowCount]);
}

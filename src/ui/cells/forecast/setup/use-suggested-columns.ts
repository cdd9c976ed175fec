import { useEffect } from "react";
import type { ForecastCell } from "../../../../notebook/cells/forecast";
import type { CellState } from "../../../../notebook/session";
import { useNotebook } from "../../../store/notebook";
import { useTable } from "../../../store/states";
import { suggestColumns } from "./suggest";

/** Gives a cell without a value likely columns. It is no step of undo, which would redo itself when undone. */
export function useSuggestedColumns({ id, table, value }: ForecastCell, { status, output }: CellState) {
  const rowCount = useTable(table)?.rowCount;
  // While the cell runs, its profiles may be those of the table it had before.
  const profiles = value === "" && status === "todo" ? output.profiles : undefined;
  useEffect(() => {
    const found = profiles && rowCount !== undefined && suggestColumns(profiles, rowCount);
    if (!found) return;
    useNotebook.setState(({ notebook }) => ({
      notebook: {
        ...notebook,
        cells: notebook.cells.map((cell) =>
          cell.id === id && cell.kind === "forecast"
            ? {
                ...cell,
                value: found.value,
                time: cell.time ?? found.time,
                series: cell.series ?? found.series,
              }
            : cell,
        ),
      },
    }));
  }, [id, profiles, rowCount]);
}

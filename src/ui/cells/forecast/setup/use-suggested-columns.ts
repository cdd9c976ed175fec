import { useEffect } from "react";
import type { ForecastCell } from "../../../../notebook/cells/forecast";
import type { CellState } from "../../../../notebook/session";
import { useTable } from "../../../store/states";
import { fillIn } from "../../fill-in";
import { suggestColumns } from "./suggest";

/** Gives a cell without a value likely columns. */
export function useSuggestedColumns(
  { id, table, value, time, series }: ForecastCell,
  { status, output }: CellState,
) {
  const rowCount = useTable(table)?.rowCount;
  // While the cell runs, its profiles may be those of the table it had before.
  const profiles = value === "" && status === "todo" ? output.profiles : undefined;
  useEffect(() => {
    const found = profiles && rowCount !== undefined && suggestColumns(profiles, rowCount);
    if (found)
      fillIn<ForecastCell>(id, {
        value: found.value,
        time: time ?? found.time,
        series: series ?? found.series,
      });
  }, [id, profiles, rowCount, time, series]);
}

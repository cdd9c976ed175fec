import { useEffect } from "react";
import type { ForecastCell } from "../../../../notebook/cells/forecast";
import type { ProfiledOutput } from "../../../../notebook/cells/kind";
import type { CellState } from "../../../../notebook/session";
import { tables } from "../../../engine/tables";
import { useTable } from "../../../store/states";
import { fillIn } from "../../fill-in";
import { proposeColumns } from "./propose-columns";
import { proposeGathering } from "./propose-gathering";

/** Gives a cell without a value likely columns, and a likely way to gather its rows. */
export function useProposal(cell: ForecastCell, { status, output }: CellState<ProfiledOutput>) {
  const rowCount = useTable(cell.table)?.rowCount;
  // While the cell runs, its profiles may be those of the table it had before.
  const profiles = cell.value === "" && status === "todo" ? output.profiles : undefined;
  useEffect(() => {
    const found = profiles && rowCount !== undefined && proposeColumns(profiles, rowCount);
    if (!found) return;
    let isCurrent = true;
    const columns = {
      value: found.value,
      time: cell.time ?? found.time,
      series: cell.series ?? found.series,
    };
    void proposeGathering({ ...cell, ...columns }, tables.column)
      // What is wrong with the times is said when the cell runs.
      .catch(() => ({}))
      .then((gathering) => {
        const { every, repeats, gaps } = cell;
        const given = Object.entries({ every, repeats, gaps }).filter(([, choice]) => choice);
        if (isCurrent)
          fillIn<ForecastCell>(cell.id, { ...columns, ...gathering, ...Object.fromEntries(given) });
      });
    return () => void (isCurrent = false);
  }, [cell, profiles, rowCount]);
}

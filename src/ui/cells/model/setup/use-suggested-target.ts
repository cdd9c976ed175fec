import { useEffect } from "react";
import { suggestTarget } from "../../../../models/features/plan";
import type { ProfiledOutput } from "../../../../notebook/cells/kind";
import type { CellState } from "../../../../notebook/session";
import { useTable } from "../../../store/states";
import { fillIn } from "../../fill-in";
import type { SetupProps } from "./props";

/** Gives a cell without a target a likely one. */
export function useSuggestedTarget(
  { id, table, target, task }: SetupProps["cell"],
  { status, output }: CellState<ProfiledOutput>,
) {
  const rowCount = useTable(table)?.rowCount;
  // While the cell runs, its profiles may be those of the table it had before.
  const profiles = target === "" && task !== "autoencoder" && status === "todo" ? output.profiles : undefined;
  useEffect(() => {
    const suggestion = profiles && rowCount !== undefined && suggestTarget(profiles, rowCount);
    if (suggestion) fillIn(id, { target: suggestion });
  }, [id, profiles, rowCount]);
}

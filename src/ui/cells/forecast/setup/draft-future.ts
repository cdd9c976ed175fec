import type { ForecastReport } from "../../../../forecast/types";
import type { ForecastCell } from "../../../../notebook/cells/forecast";
import { timesOf } from "../../../../runtime/forecast/times";
import type { NewCell } from "../../../store/notebook";

const MOST_ROWS = 200;

/** A table in which to type the regressors' future. After a run, it has the times filled in. */
export function draftFuture(cell: ForecastCell, report?: ForecastReport): NewCell {
  const steps = Math.min(cell.horizon ?? (report?.horizon || 12), MOST_ROWS);
  const known = report?.series ?? [];
  // With too many series to type, one set of rows holds for all.
  const each = cell.series && known.length > 0 && known.length * steps <= MOST_ROWS ? [cell.series] : [];
  const rows = (each.length > 0 ? known : known.slice(0, 1)).flatMap(({ name, axis, length }) =>
    timesOf(axis, length, steps).map((time) => [
      ...each.map(() => name),
      ...(cell.time ? [String(time)] : []),
    ]),
  );
  return {
    kind: "typed",
    name: `${cell.table} future`,
    columns: [...each, ...(cell.time ? [cell.time] : []), ...cell.regressors].map((name) => ({ name })),
    rows: rows.length > 0 ? rows : Array.from({ length: steps }, () => []),
  };
}

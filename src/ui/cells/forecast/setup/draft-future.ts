import { calendarOf, findSpacing } from "../../../../forecast/series/frequency";
import { readSeries, type Reader } from "../../../../forecast/series/read";
import type { ForecastCell } from "../../../../notebook/cells/forecast";
import { timesOf } from "../../../../runtime/forecast/times";
import type { NewCell } from "../../../store/notebook";

const MOST_ROWS = 400;

/** A table in which to type the regressors' future, with the times filled in. */
export async function draftFuture(cell: ForecastCell, read: Reader): Promise<NewCell> {
  const { all, type } = await readSeries({ ...cell, future: undefined, futureIsShared: true }, read);
  const known = all
    .map(({ name, times, values }) => ({
      name,
      times: Float64Array.from(times.filter((_, row) => Number.isFinite(values[row]))).sort(),
    }))
    .filter(({ times }) => times.length > 0);
  const spacing = findSpacing(
    known.map(({ times }) => times),
    type,
  );
  const steps = Math.min(cell.horizon ?? calendarOf(spacing, cell.time).horizon, MOST_ROWS);
  // With too many series to type, one set of rows holds for all.
  const bySeries = cell.series && known.length * steps <= MOST_ROWS ? [cell.series] : [];
  const byTime = cell.time ? [cell.time] : [];
  const rows = (bySeries.length > 0 ? known : known.slice(0, 1)).flatMap(({ name, times }) =>
    timesOf({ ...spacing, start: times.at(-1)! }, 1, steps).map((time) => [
      ...bySeries.map(() => name),
      ...byTime.map(() => String(time)),
    ]),
  );
  return {
    kind: "typed",
    name: `${cell.table} future`,
    columns: [
      ...[...bySeries, ...byTime].map((name) => ({ name })),
      ...cell.regressors.map((name) => ({ name, type: "number" as const })),
    ],
    rows,
  };
}

import { calendarOf } from "../../../../forecast/series/frequency";
import { findGrids } from "../../../../forecast/series/grid";
import { prepareSeries } from "../../../../forecast/series/prepare";
import { readSeries, type Reader } from "../../../../forecast/series/read";
import type { ForecastCell } from "../../../../notebook/cells/forecast";
import { timesOf } from "../../../../runtime/forecast/times";
import type { NewCell } from "../../../store/notebook";

const MAX_ROWS = 400;

/** A table in which to type the regressors' future, with the times filled in. */
export async function draftFuture(cell: ForecastCell, read: Reader): Promise<NewCell> {
  const job = { ...cell, regressors: [], future: undefined, futureIsShared: true };
  const table = await readSeries(job, read);
  const { all, shared, grids } = findGrids(job, table.all, table.clock);
  const known = all.flatMap((raw, at) =>
    raw.values.some(Number.isFinite) ? prepareSeries(job, raw, grids[at]) : [],
  );
  const steps = Math.min(cell.horizon ?? calendarOf(shared, cell.time).horizon, MAX_ROWS);
  // With too many series to type, one set of rows holds for all.
  const bySeries = cell.series && known.length * steps <= MAX_ROWS ? [cell.series] : [];
  const byTime = cell.time ? [cell.time] : [];
  const rows = (bySeries.length > 0 ? known : known.slice(0, 1)).flatMap(({ name, axis, values }) =>
    timesOf(axis, values.length, steps).map((time) => [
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

import type { Row } from "../coerce";
import { InputError, messageOf, quotedList } from "../errors";
import type { ForecasterFile, SeriesModel } from "./file";
import { historyOf, knownTimes } from "./overlay";
import type { History } from "./projection";
import { project } from "./projectors";
import { positionOf, timeAt, timesOf } from "./times";
import { addUp, reconcile, type Bounds } from "./total";

export interface SeriesForecast extends Bounds, History, Pick<SeriesModel, "name" | "axis"> {}

/** Forecasts from rows that `readHistory` gave. `fail` hears of each series that has no forecast. */
export function forecastAll(
  file: ForecasterFile,
  rows: Row[],
  { horizon, level, series }: { horizon: number; level: number; series?: string },
  fail: (message: string) => void,
): SeriesForecast[] {
  const { columns, total, sharesEnd } = file;
  const models = new Map(file.series.map((model) => [model.name, model]));
  const names = [...models.keys()];
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const name = (columns.series && row[columns.series]) ?? series ?? (names.length > 1 ? null : names[0]);
    if (name === null) throw new InputError(`Each row needs its series, in "${columns.series}".`);
    if (!groups.get(String(name))?.push(row)) groups.set(String(name), [row]);
  }
  const allTimes = knownTimes(file, rows);
  const done: SeriesForecast[] = [];

  function totalHistory({ axis }: SeriesModel): History {
    if (done.length < names.length - 1) throw new InputError("A total needs a forecast of every series.");
    const offset = done.reduce(
      (latest, part) => Math.max(latest, part.offset && positionOf(axis, timeAt(part.axis, part.offset))),
      0,
    );
    return { values: addUp(axis, done, offset), offset, regressors: [] };
  }

  const isTogether = sharesEnd || total || groups.size === 0;
  const isOne = series !== undefined && series !== total;
  // The total is the file's last series, so its parts come before it.
  for (const name of isOne ? [series] : new Set([...(isTogether ? names : []), ...groups.keys()])) {
    try {
      const model = models.get(name);
      if (!model) throw new InputError(`The forecaster knows only ${quotedList(names)}.`);
      const history =
        name === total
          ? totalHistory(model)
          : historyOf(file, model, groups.get(name) ?? [], horizon, allTimes);
      const { mean, quantile } = project(model.fitted, history, horizon);
      const own = {
        mean: [...mean],
        lower: [...quantile((1 - level) / 2)],
        upper: [...quantile((1 + level) / 2)],
      };
      done.push({ name, axis: model.axis, ...history, ...(name === total ? reconcile(own, done) : own) });
    } catch (error) {
      fail(`Series "${name}": ${messageOf(error)}`);
    }
  }
  return done.filter(({ name }) => name === (series ?? name));
}

export const rowsOf = ({ name, axis, offset, values, mean, lower, upper }: SeriesForecast) =>
  timesOf(axis, offset + values.length, mean.length).map((time, step) => ({
    series: name,
    time,
    forecast: mean[step],
    lower: lower[step],
    upper: upper[step],
  }));

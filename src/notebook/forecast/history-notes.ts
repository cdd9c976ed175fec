import { plural, quotedList } from "../../runtime/errors";
import type { Row } from "../../runtime/coerce";
import type { ForecasterFile } from "../../runtime/forecast/file";
import type { SeriesForecast } from "../../runtime/forecast/forecast-all";
import { knownTimes } from "../../runtime/forecast/overlay";
import { positionOf, timesOf } from "../../runtime/forecast/times";

/** What was assumed in gathering newer rows, which `readHistory` gave. */
export function historyNotes(file: ForecasterFile, rows: Row[], [forecast]: SeriesForecast[]): string[] {
  const { columns, sharesEnd, total, gaps } = file;
  const { axis, values, records } = file.series.find(({ name }) => name === forecast.name)!;
  const own =
    sharesEnd || !columns.series ? rows : rows.filter((row) => row[columns.series!] === forecast.name);
  const times = knownTimes(file, own);
  if (times.length === 0 || !(records || sharesEnd)) return [];
  const [first, last] = [times[0], times.at(-1)!].map((time) => positionOf(axis, time));
  const [period, dateAt] = [axis.every ?? "step", (position: number) => timesOf(axis, position, 1)[0]];
  const named = new Set(rows.map((row) => row[columns.series!]));
  const silent = sharesEnd
    ? file.series.map(({ name }) => name).filter((name) => name !== total && !named.has(name))
    : [];
  const skipped =
    forecast.offset > 0 ? 0 : first - (records ? positionOf(axis, records.until) + 1 : values.length);
  return [
    skipped > 0 &&
      `The newer rows skip ${plural(skipped, period)} before ${dateAt(first)}, which ${gaps === "zero" ? "counted as zero" : "had to be filled in"}.`,
    last === forecast.offset + forecast.values.length &&
      `Left out the last ${period}, from ${dateAt(last)}, which is not over. The forecast starts with it.`,
    silent.length > 0 && `There are no newer rows of ${quotedList(silent)}, which counted as zero.`,
  ].filter((note) => note !== false);
}

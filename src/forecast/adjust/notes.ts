import { plural, quotedList } from "../../runtime/errors";
import type { Projection } from "../../runtime/forecast/projection";
import { timesOf } from "../../runtime/forecast/times";
import { blowsUp } from "../blow-up";
import type { Series } from "../series/prepare";
import type { SeriesReport } from "../types";

const MAX_NAMED = 3;
/** Intervals that stray this many ranges of the history get a warning, if it is long enough to have a range. */
const WARNING_RANGES = 10;
const MIN_VALUES_FOR_RANGE = 8;

type Found = Pick<SeriesReport, "spikes" | "events">;

const short = (value: number) =>
  Number(value.toPrecision(Math.abs(value) < 1000 ? 3 : 6)).toLocaleString("en", {
    maximumFractionDigits: Math.abs(value) < 1000 ? 20 : 0,
  });

/** The largest, by name. */
function listSpikes({ axis }: Series, spikes: NonNullable<Found["spikes"]>) {
  const named = spikes
    .toSorted((a, b) => Math.abs(b.value - b.usual) - Math.abs(a.value - a.usual))
    .slice(0, MAX_NAMED)
    .map(({ at, value, usual }) => `${timesOf(axis, at, 1)[0]} (${short(value)}, usually ${short(usual)})`);
  const more = spikes.length - named.length;
  return new Intl.ListFormat("en").format(more > 0 ? [...named, `${more} more`] : named);
}

/** What a planner should know of a series' spikes, events and bounds, as sentences. */
export function adjustmentNotes(series: Series, { spikes = [], events = [] }: Found, projection: Projection) {
  const ignored = spikes.filter(({ isIgnored }) => isIgnored);
  const kept = spikes.filter(({ isIgnored }) => !isIgnored);
  const unknown = events.filter(({ effect }) => effect === null).map(({ event }) => event);
  return [
    ignored.length > 0 &&
      `Kept ${plural(ignored.length, "one-off spike")} out of the fit: ${listSpikes(series, ignored)}.`,
    kept.length > 0 &&
      `The fit takes in ${plural(kept.length, "possible spike")}: ${listSpikes(series, kept)}.`,
    unknown.length > 0 &&
      `The forecast adds nothing for ${quotedList(unknown, MAX_NAMED)}: the history has too little to tell the effect from the season and other events.`,
    series.values.some((value) => value !== series.values[0]) &&
      series.values.length >= MIN_VALUES_FOR_RANGE &&
      blowsUp(projection, series.values, WARNING_RANGES) &&
      "The intervals run far beyond anything in the history. Try another model, or a shorter horizon.",
  ].filter((note) => note !== false);
}

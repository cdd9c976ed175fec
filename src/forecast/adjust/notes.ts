import { plural, quotedList } from "../../runtime/errors";
import { effectsAt, type CalendarEvent } from "../../runtime/forecast/events";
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
  value.toLocaleString(
    "en",
    Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );

/** Names the largest spikes, for a note. */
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
  const { calendar, values } = series;
  const isAhead = (event: CalendarEvent) =>
    effectsAt(
      { axis: calendar!.axis, effects: [{ ...event, effect: 1 }] },
      values.length,
      projection.mean.length,
    ).some(Boolean);
  const unknown = (calendar?.events ?? [])
    .filter((event, at) => events[at].effect === null && isAhead(event))
    .map(({ name }) => name);
  return [
    ignored.length > 0 &&
      `Kept ${plural(ignored.length, "one-off spike")} out of the fit: ${listSpikes(series, ignored)}.`,
    ignored.at(-1)?.at === values.length - 1 &&
      "If the last value is the start of a new level, fit spikes as they are, in the model's settings.",
    kept.length > 0 &&
      `The fit takes in ${plural(kept.length, "possible spike")}: ${listSpikes(series, kept)}.`,
    unknown.length > 0 &&
      `The forecast adds nothing for ${quotedList(unknown, MAX_NAMED)}: the history shows no effect apart from the season and other events.`,
    values.some((value) => value !== values[0]) &&
      values.length >= MIN_VALUES_FOR_RANGE &&
      blowsUp(projection, values, WARNING_RANGES) &&
      "The intervals run far beyond anything in the history. Try another model, or a shorter horizon.",
  ].filter((note) => note !== false);
}

import { positionOf } from "../../runtime/forecast/times";
import type { ForecastJob } from "../types";
import type { Clock } from "./clock";
import { distinctTimes, findSpacing, isRegular, type Spacing } from "./frequency";
import {
  findEdges,
  gatheringSpacing,
  knownTimesOf,
  sortedByTime,
  withoutStrays,
  type Span,
} from "./gathering";
import type { RawSeries } from "./read";

/** The steps that a series is put on. */
export interface Grid {
  spacing: Spacing;
  /** Of all series together, if several are gathered or share their end. */
  table?: Span;
  sharesEnd?: boolean;
}

/** With fewer times, an even spacing may be chance. */
const MIN_FOR_OWN_SPACING = 6;

/** Series that skip no step have not omitted their zeros, if they hold some or end together. */
function areComplete(all: RawSeries[], spacing: Spacing): boolean {
  const lists = all.map((raw) => distinctTimes(knownTimesOf(raw))).filter(({ length }) => length > 0);
  const skips = (times: Float64Array) =>
    positionOf({ ...spacing, start: times[0] }, times.at(-1)!) >= times.length;
  const endTogether = lists.every((times) => times.at(-1) === lists[0].at(-1));
  return !lists.some(skips) && (endTogether || all.some(({ values }) => values.includes(0)));
}

/** Each series' steps. `all` are the series again, as they are to be used. */
export function findGrids(job: ForecastJob, given: RawSeries[], clock: Clock) {
  const omitsZeros = job.gaps === "zero" && job.time !== undefined;
  const { all, notes } = job.every ? withoutStrays(given.map(sortedByTime)) : { all: given, notes: [] };
  const lists = all.map((raw) => distinctTimes(raw.times));
  const known =
    job.every || omitsZeros ? Float64Array.from(all.flatMap(knownTimesOf)).sort() : new Float64Array();
  const shared = job.every
    ? gatheringSpacing(job, clock, known)
    : { ...clock, ...findSpacing(lists, clock.type, omitsZeros) };
  const sharesEnd =
    (omitsZeros && all.length > 1 && (job.every || !areComplete(all, shared)) && true) || undefined;
  const table = (sharesEnd || (job.every && all.length > 1) || undefined) && {
    first: known[0],
    last: known.at(-1)!,
    edges: job.every && findEdges(shared, known),
  };

  function spacingOf(own: Float64Array) {
    if (job.every || sharesEnd || all.length === 1 || own.length < MIN_FOR_OWN_SPACING) return shared;
    const spacing = { ...clock, ...findSpacing([own], clock.type) };
    return isRegular(own, spacing) ? spacing : shared;
  }

  const grids = lists.map((own): Grid => ({ spacing: spacingOf(own), table, sharesEnd }));
  return { all, shared, grids, sharesEnd, notes };
}

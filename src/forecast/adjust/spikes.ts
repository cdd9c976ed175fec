import { median, quantileOf } from "../../numeric/summary";
import type { Spike } from "../../runtime/forecast/adjusted";
import { isSparse } from "../sparse/is-sparse";

const MIN_VALUES = 12;
/** A value is held against the median of this many on each side, so a spike may last three steps. */
const NEIGHBOURS = 5;
/** Its season comes from this many cycles on each side. */
const CYCLES = 3;
/** How far out a value must lie to be a spike, in standard deviations of the departures. */
const THRESHOLD = 5;
/** A value that may be a new level, or the season, must stand this many times as far out. */
const DOUBT = 3;
/** A spike that comes back a season later, at this share of its size or more, is part of the season. */
const ECHO = 0.5;
/** A nearly constant series has no noise to judge by, so a spike is also this share of the usual value. */
const MIN_SHARE = 0.25;
/** In sparse demand, a spike is this many times the next largest sale. */
const SALE_RATIO = 10;
const MIN_SALES = 5;
/**
 * If there are more spikes than this count and than this share of the values, they are normal for the series. Only the
 * greatest then count as spikes.
 */
const MAX_SPIKES = { count: 4, share: 0.015 };
/** Four fifths of normal errors lie within this many standard deviations. */
const Z_80 = 1.28;

const deviationOf = (errors: Float64Array) => quantileOf(errors.map(Math.abs), 0.8) / Z_80;

/** Each value's season: how far the same phase of nearby cycles lies from the median of the cycle around it. */
function seasonOf(values: Float64Array, period: number): Float64Array {
  const rises = values.map((value, at) => {
    const from = Math.max(0, Math.min(at - Math.floor(period / 2), values.length - period));
    return value - median(values.subarray(from, from + period));
  });
  return values.map((_, at) => {
    const others = [];
    for (let cycle = -CYCLES; cycle <= CYCLES; cycle++)
      if (cycle !== 0) others.push(rises[at + cycle * period]);
    return median(others.filter(Number.isFinite)) || 0;
  });
}

/** How far each value lies beyond both of its sides, so that a step or a trend counts for nothing. */
function departuresOf(values: Float64Array) {
  const from = (side: (at: number) => Float64Array) => values.map((value, at) => value - median(side(at)));
  const before = from((at) => values.subarray(Math.max(0, at - NEIGHBOURS), at));
  const after = from((at) => values.subarray(at + 1, at + 1 + NEIGHBOURS));
  const sides = (at: number) => [before[at], after[at]].filter(Number.isFinite);
  return {
    excess: values.map((_, at) => Math.max(0, Math.min(...sides(at))) + Math.min(0, Math.max(...sides(at)))),
    departure: values.map((_, at) => median(sides(at))),
    deviation: deviationOf(before.subarray(1)),
  };
}

/** It is doubtful if it may as well be a new level or the season. */
export type FoundSpike = Spike & { isDoubtful: boolean };

function findHugeSale(values: Float64Array): FoundSpike[] {
  const sales = values.filter((value) => value > 0).sort();
  const [next, value] = sales.subarray(-2);
  const isHuge = sales.length >= MIN_SALES && value > SALE_RATIO * next;
  return isHuge ? [{ at: values.indexOf(value), value, usual: median(sales), isDoubtful: false }] : [];
}

/** The values that stand far from their neighbours and from their season, and do not come back with it. */
export function findSpikes(values: Float64Array, periods: number[]): FoundSpike[] {
  if (values.length < MIN_VALUES) return [];
  if (isSparse(values)) return findHugeSale(values);
  const takesLogs = values.every((value) => value > 0);
  const scaled = takesLogs ? values.map(Math.log) : values;
  const [period = 1] = periods;
  const season = period > 1 ? seasonOf(scaled, period) : new Float64Array(values.length);
  const level = scaled.map((value, at) => value - season[at]);
  const { excess, departure, deviation } = departuresOf(level);
  const withSeason = departuresOf(scaled).excess;
  const usual = scaled.map((value, at) =>
    takesLogs ? Math.exp(value - departure[at]) : value - departure[at],
  );
  const typicalMiss = deviationOf(values.map((value, at) => value - usual[at]));

  function comesBack(at: number, length: number) {
    // Feasts move by a week or so in the year.
    const slack = Math.round(length / 52);
    return [at - length, at + length].some((other) =>
      withSeason
        .subarray(Math.max(0, other - slack), Math.max(0, other + slack + 1))
        .some((size) => size / excess[at] > ECHO),
    );
  }

  // At an end there is only one side to judge by, and a phase that is seen once has no season to judge by.
  const isDoubtful = (at: number) =>
    (at === 0 || at === values.length - 1 || (at < period && at + period >= values.length)) &&
    Math.abs(excess[at]) <= DOUBT * THRESHOLD * deviation;

  function endsNewLevel(at: number) {
    const inner = at === 0 ? 1 : at === values.length - 1 ? at - 1 : undefined;
    return inner !== undefined && (level[at] - level[inner]) / excess[at] < ECHO;
  }

  function isSpike({ at, value, usual }: Spike) {
    return (
      Math.abs(excess[at]) > THRESHOLD * deviation &&
      // On a log scale a dip in a small count looks large, so the value must also differ enough in its own units.
      Math.abs(value - usual) > Math.max(THRESHOLD * typicalMiss, MIN_SHARE * Math.abs(usual)) &&
      // A spike in another cycle would otherwise make this value look like a dip.
      withSeason[at] / excess[at] > ECHO &&
      !endsNewLevel(at) &&
      !periods.some((length) => comesBack(at, length))
    );
  }

  const found = Array.from(values, (value, at) => ({ at, value, usual: usual[at] })).filter(isSpike);
  const sizeOf = ({ at }: Spike) => Math.abs(excess[at]);
  const areCommon = found.length > Math.max(MAX_SPIKES.count, MAX_SPIKES.share * values.length);
  const least = areCommon ? median(found.map(sizeOf)) / ECHO : 0;
  return found
    .filter((spike) => sizeOf(spike) > least)
    .map((spike) => ({ ...spike, isDoubtful: isDoubtful(spike.at) }));
}

import { InputError } from "../../../runtime/errors";
import type { StepContext } from "../step";
import { numberSql } from "../typed-values";

export const MAX_BINS = 100;

/** Neighbouring bins: `cuts` is the SQL of the values between them, and each has a label. */
export interface Bins {
  cuts: string[];
  labels: string[];
}

/** The shortest decimal within `tolerance`, so that a third of 0.9 is 0.3. */
function tidied(value: number, tolerance: number): number {
  if (Math.abs(value) <= tolerance) return 0;
  for (let digits = 1; digits < 17; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.abs(short - value) <= tolerance) return short;
  }
  return value;
}

/** Bins between rising edges. The last one holds its upper edge too. */
function between(found: number[]): Bins {
  const edges = [...new Set(found)];
  if (edges.length === 1) edges.push(edges[0]);
  const narrowest = Math.min(...edges.slice(1).map((edge, at) => edge - edges[at]));
  const shown = edges.map((edge) => tidied(edge, narrowest / 1e4));
  return {
    cuts: edges.slice(1, -1).map((edge) => `'${edge}'::double`),
    labels: shown.slice(1).map((edge, at) => `[${shown[at]}, ${edge}${at === edges.length - 2 ? "]" : ")"}`),
  };
}

export function equalWidthBins({ input, values }: StepContext, column: string, count: number): Bins {
  const [min, max] = values(
    `select min(${column})::double, max(${column})::double from ${input} where isfinite(${column}::double)`,
  )[0].map(Number);
  const width = max / count - min / count;
  const inner = Array.from({ length: count - 1 }, (_, at) => tidied(min + (at + 1) * width, width / 1e9));
  return between([min, ...inner, max]);
}

export function quantileBins({ input, values }: StepContext, column: string, count: number): Bins {
  // Interpolating by whole ranks keeps an edge that falls on a value exactly on it.
  const ranked = `select ${column}::double as x, row_number() over (order by ${column}) - 1 as rank from ${input} where isfinite(${column}::double)`;
  const last = Number(values(`select count(*) - 1 from ${input} where isfinite(${column}::double)`)[0][0]);
  if (last < 0) return between([0]);
  const ranks = Array.from({ length: count + 1 }, (_, at) => (at * last) / count);
  const wanted = ranks.flatMap((rank) => [Math.floor(rank), Math.ceil(rank)]);
  const rows = values(`select rank, x from (${ranked}) where rank in (${wanted.join(", ")})`);
  const valueAt = new Map(rows.map(([rank, x]) => [Number(rank), Number(x)]));
  return between(
    ranks.map((rank) => {
      const [low, high] = [valueAt.get(Math.floor(rank))!, valueAt.get(Math.ceil(rank))!];
      return low + (rank % 1) * (high - low);
    }),
  );
}

/** Bins between typed edges, with an open one at each end. */
export function givenBins(typed: string): Bins {
  const edges = typed.split(/[\s,;]+/).filter(Boolean);
  const cuts = edges.map(numberSql);
  if (edges.length === 0 || edges.length >= MAX_BINS) {
    throw new InputError(`Give from 1 to ${MAX_BINS - 1} edges, such as 0, 18, 65.`);
  }
  const fall = edges.findIndex((edge, at) => at > 0 && Number(edge) <= Number(edges[at - 1]));
  if (fall > 0)
    throw new InputError(
      `The edges must rise, but ${edges[fall]} follows ${edges[fall - 1]}. Put them in order.`,
    );
  const inner = edges.slice(1).map((edge, at) => `[${edges[at]}, ${edge})`);
  return { cuts, labels: [`< ${edges[0]}`, ...inner, `≥ ${edges.at(-1)}`] };
}

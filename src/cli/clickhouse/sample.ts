// A sample follows from the rows' values and the seed, so it is the same however they are ordered, merged or sharded.
import { sum } from "../../numeric/summary";
import type { RemoteColumn } from "./columns";
import { OWN, ROW_END, type Row } from "./tsv";

const BUCKETS = 4096;
/** Up to this design effect, taking all the copies of a row or none is nearly as good as drawing each by itself. */
const MAX_DESIGN_EFFECT = 1.15;

export interface Source {
  /** What follows FROM. */
  from: string;
  columns: RemoteColumn[];
  seed: number;
}

export interface Count {
  total: number;
  hasManyCopies: boolean;
}

const hashOf = ({ columns, seed }: Source) =>
  `cityHash64(${columns.map(({ hashed }) => hashed).join(", ")}, toUInt64(${seed}))`;
/** From 0 up to 1. */
const uniform = (hash: string) => `bitShiftRight(${hash}, 11) / ${2 ** 53}`;

const listOf = ({ columns }: Source, wrap = (value: string) => value) =>
  columns.map(({ value }, at) => `${wrap(value)} AS ${OWN}${at}`).join(", ");

// Counts rows without count(), which an old server confuses with a column of that name.
const ROWS = "sum(1 + 0)";

export const countQuery = (source: Source) =>
  `SELECT ${hashOf(source)} % ${BUCKETS} AS ${OWN}bucket, ${ROWS}, ${ROW_END} FROM ${source.from} GROUP BY ${OWN}bucket`;

/**
 * Copies of a row fall in one bucket. So the variance of the buckets' sizes over their mean estimates how many copies
 * the average row has, which is the design effect of sampling by hash.
 */
export function readCount(buckets: Row[]): Count {
  const sizes = buckets.map(([, size]) => Number(size));
  const total = sum(sizes);
  const mean = total / BUCKETS;
  const squares = sum(sizes.map((size) => (size - mean) ** 2)) + (BUCKETS - sizes.length) * mean ** 2;
  return { total, hasManyCopies: squares > MAX_DESIGN_EFFECT * total };
}

export const wholeQuery = (source: Source) => `SELECT ${listOf(source)}, ${ROW_END} FROM ${source.from}`;

export function sampleQuery(source: Source, size: number, { total, hasManyCopies }: Count): string {
  // A first filter keeps the sample's size plus eight standard deviations, so that only those rows need sorting.
  const share = Math.min(1, (size + 8 * Math.sqrt(size) + 100) / total);
  const hash = hashOf(source);
  if (!hasManyCopies)
    return `${wholeQuery(source)} WHERE ${uniform(hash)} < ${share} ORDER BY ${hash} LIMIT ${size}`;
  // Each distinct row gives its share of its copies, rounded up or down at random.
  const distinct = `SELECT ${hash} AS ${OWN}hash, ${ROWS} AS ${OWN}copies, ${listOf(source, (value) => `any(${value})`)}
    FROM ${source.from} GROUP BY ${OWN}hash`;
  const taken = `least(${OWN}copies, toUInt64(floor(${OWN}copies * ${share} + ${uniform(`${OWN}hash`)})))`;
  return `SELECT ${source.columns.map((_, at) => `${OWN}${at}`).join(", ")}, ${ROW_END} FROM (${distinct})
    ARRAY JOIN range(${taken}) AS ${OWN}copy ORDER BY cityHash64(${OWN}hash, ${OWN}copy) LIMIT ${size}`;
}

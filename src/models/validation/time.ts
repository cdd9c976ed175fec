import type { Column } from "../../runtime/column";
import { InputError, plural } from "../../runtime/errors";
import type { Groups } from "./groups";
import { NO_ROWS, type Split } from "./split";

const STRETCHES = 100;

/** When each row happened. A row without a time counts as the earliest, so it is never held out. */
export interface Times {
  name: string;
  values: Float64Array;
}

export function timesOf(column: Column): Times {
  if (column.type === "text") {
    throw new InputError(
      `Validation by time needs dates or numbers, but "${column.name}" is text. Change its type, or choose another column.`,
    );
  }
  return {
    name: column.name,
    values: column.values.map((value) => (Number.isFinite(value) ? value : -Infinity)),
  };
}

/**
 * The times at which blocks start, each near one of the rising `shares` of the rows. Rows of one time stay together, so
 * there are fewer where times are few.
 */
function startsAt(rows: Int32Array, { values }: Times, shares: number[]): number[] {
  const sorted = new Float64Array(rows.length).map((_, at) => values[rows[at]]).sort();
  const changes: number[] = [];
  for (let at = 1; at < sorted.length; at++) if (sorted[at] > sorted[at - 1]) changes.push(at);
  const wanted = shares.slice(0, changes.length);
  let next = 0;
  return wanted.map((share, index) => {
    const miss = (change: number) => Math.abs(changes[change] - share * rows.length);
    while (next < changes.length - wanted.length + index && miss(next + 1) < miss(next)) next++;
    return sorted[changes[next++]];
  });
}

const evenShares = (blocks: number) => Array.from({ length: blocks - 1 }, (_, at) => (at + 1) / blocks);

/** Sets about a share of the rows aside, the latest. None, if they all have one time. */
export function setLatestAside(rows: Int32Array, share: number, times: Times) {
  const [start = Infinity] = startsAt(rows, times, [1 - share]);
  const isLate = (row: number) => times.values[row] >= start;
  return { kept: rows.filter((row) => !isLate(row)), aside: rows.filter(isLate) };
}

/** Cuts the rows into one block more than there are folds. Each fold tests a block, and trains on all before it. */
export function foldsInTime(rows: Int32Array, folds: number, times: Times) {
  const { name, values } = times;
  const starts = startsAt(rows, times, evenShares(folds + 1));
  if (starts.length < folds) {
    throw new InputError(
      `${folds} folds by time need ${folds + 1} different times, but "${name}" has ${plural(starts.length + 1, "value")}. Use fewer folds, or another column.`,
    );
  }
  return starts.map((start, fold) => (): Split => ({
    train: rows.filter((row) => values[row] < start),
    validation: NO_ROWS,
    test: rows.filter((row) => values[row] >= start && values[row] < (starts[fold + 1] ?? Infinity)),
  }));
}

/** Neighbours in time are alike, so inner folds and the tests of scores take whole stretches of time as groups. */
export function stretchesOf(rows: Int32Array, times: Times): Groups {
  const starts = startsAt(rows, times, evenShares(STRETCHES));
  const codes = new Int32Array(times.values.length);
  for (const row of rows) while (times.values[row] >= starts[codes[row]]) codes[row]++;
  return { name: times.name, codes };
}

import { groupBy } from "../../runtime/graph/sparse-rows";

const boundOf = (keys: Int32Array) => keys.reduce((most, key) => Math.max(most, key), -1) + 1;

export function joinInts(parts: ArrayLike<number>[]): Int32Array {
  return joinInto(new Int32Array(parts.reduce((sum, part) => sum + part.length, 0)), parts);
}

export function joinFloats(parts: ArrayLike<number>[]): Float64Array {
  return joinInto(new Float64Array(parts.reduce((sum, part) => sum + part.length, 0)), parts);
}

function joinInto<All extends Int32Array | Float64Array>(all: All, parts: ArrayLike<number>[]): All {
  let start = 0;
  for (const part of parts) {
    all.set(part, start);
    start += part.length;
  }
  return all;
}

/** For each row, the first row that has the same value in each of two or more keys. Keys are not negative. */
export function firstAlike(keys: Int32Array[]): Int32Array {
  return keys.reduce((major, minor) => {
    const first = new Int32Array(major.length);
    const seen = new Int32Array(boundOf(minor)).fill(-1);
    for (const row of groupBy(major, boundOf(major)).order) {
      const last = seen[minor[row]];
      if (last < 0 || major[last] !== major[row]) seen[minor[row]] = row;
      first[row] = seen[minor[row]];
    }
    return first;
  });
}

/** For each row of `ours`, a row of `theirs` with the same keys, or -1. No row is taken twice, so multi-edges count. */
export function pairUp(ours: Int32Array[], theirs: Int32Array[]): Int32Array {
  const count = theirs[0].length;
  const first = firstAlike(theirs.map((key, at) => joinInts([key, ours[at]])));
  const { offsets, order } = groupBy(first.subarray(0, count), count);
  const next = offsets.slice();
  return first
    .subarray(count)
    .map((row) => (row < count && next[row] < offsets[row + 1] ? order[next[row]++] : -1));
}

/** Where each of `count` rows stands in `rows`, or -1. */
export function placesOf(rows: Int32Array, count: number): Int32Array {
  const places = new Int32Array(count).fill(-1);
  rows.forEach((row, place) => (places[row] = place));
  return places;
}

/** Numbers values from 0, in the order in which they first appear. */
export function numberAlike<Item>(items: ArrayLike<Item>): Int32Array {
  const numbers = new Map<Item, number>();
  return new Int32Array(items.length).map((_, at) => {
    if (!numbers.has(items[at])) numbers.set(items[at], numbers.size);
    return numbers.get(items[at])!;
  });
}

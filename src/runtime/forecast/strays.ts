import { DAY } from "./times";

/** The first and last of the sorted times, but for a few that lie years from all others, such as 1970-01-01 for no date. */
export function spanWithoutStrays(times: ArrayLike<number>): [number, number] {
  const few = Math.min(Math.floor(times.length / 20), Math.ceil(times.length / 100));
  let [from, to] = [few, times.length - 1 - few];
  const reach = Math.max(times[to] - times[from], 366 * DAY);
  while (times[from] - times[from - 1] <= reach) from--;
  while (times[to + 1] - times[to] <= reach) to++;
  return [times[from], times[to]];
}

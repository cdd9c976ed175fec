/** The least value that has a `share` of the weight at or below it, by Hoare's selection. It reorders both lists. */
export function weightedQuantile(values: Float64Array, weights: Float64Array, share: number): number {
  let wanted = share * weights.reduce((sum, weight) => sum + weight, 0);
  function swap(a: number, b: number) {
    const [value, weight] = [values[a], weights[a]];
    values[a] = values[b];
    weights[a] = weights[b];
    values[b] = value;
    weights[b] = weight;
  }
  for (let [start, end] = [0, values.length]; ;) {
    const pivot = values[(start + end) >> 1];
    let [lessEnd, moreStart, less, equal] = [start, end, 0, 0];
    for (let at = start; at < moreStart;) {
      if (values[at] > pivot) swap(at, --moreStart);
      else if (values[at] < pivot) {
        less += weights[at];
        swap(at++, lessEnd++);
      } else equal += weights[at++];
    }
    if (wanted <= less && lessEnd > start) end = lessEnd;
    else if (wanted <= less + equal || moreStart === end) return pivot;
    else [start, wanted] = [moreStart, wanted - less - equal];
  }
}

const LEAF = 12;

/**
 * Bentley's k-d tree over some rows of `points`, which has `width` numbers a row. The search it returns visits every
 * other row within the squared distance `reach` of a row, and `visit` answers with the reach from then on.
 */
export function kdTree(points: Float64Array, width: number, members: Int32Array) {
  const rows = members.slice();
  const axes = new Int32Array(rows.length);

  function widestAxis(start: number, end: number): number {
    let [best, widest] = [0, -1];
    for (let axis = 0; axis < width; axis++) {
      let [least, most] = [Infinity, -Infinity];
      for (let at = start; at < end; at++) {
        least = Math.min(least, points[rows[at] * width + axis]);
        most = Math.max(most, points[rows[at] * width + axis]);
      }
      if (most - least > widest) [best, widest] = [axis, most - least];
    }
    return best;
  }

  function split(start: number, end: number) {
    if (end - start <= LEAF) return;
    const middle = (start + end) >> 1;
    const axis = (axes[middle] = widestAxis(start, end));
    rows.subarray(start, end).sort((a, b) => points[a * width + axis] - points[b * width + axis]);
    split(start, middle);
    split(middle + 1, end);
  }
  split(0, rows.length);

  return (row: number, reach: number, visit: (other: number, squared: number) => number) => {
    function offer(other: number) {
      let squared = 0;
      for (let axis = 0; axis < width && squared <= reach; axis++) {
        const gap = points[row * width + axis] - points[other * width + axis];
        squared += gap * gap;
      }
      if (other !== row && squared <= reach) reach = visit(other, squared);
    }
    function search(start: number, end: number) {
      if (end - start <= LEAF) {
        for (let at = start; at < end; at++) offer(rows[at]);
        return;
      }
      const middle = (start + end) >> 1;
      const gap = points[row * width + axes[middle]] - points[rows[middle] * width + axes[middle]];
      offer(rows[middle]);
      search(gap < 0 ? start : middle + 1, gap < 0 ? middle : end);
      if (gap * gap <= reach) search(gap < 0 ? middle + 1 : start, gap < 0 ? end : middle);
    }
    search(0, rows.length);
  };
}

const FEW = 24;

/** Groups a node's rows by their code, in time that depends on the node and not on the whole column. */
export class Buckets {
  /** The codes that occur, ascending. The first `count` are valid. */
  readonly codes: Int32Array;
  count = 0;
  /** By code: the place of one of its rows, or -1. */
  readonly first: Int32Array;
  /** By place: that of another row with the same code, or -1. */
  readonly next: Int32Array;

  constructor(mostCodes: number, mostRows: number) {
    this.codes = new Int32Array(mostCodes + 1);
    this.first = new Int32Array(mostCodes).fill(-1);
    this.next = new Int32Array(mostRows);
  }

  fill(column: Int32Array | Uint8Array, rows: Int32Array, start: number, end: number) {
    const { codes, first, next } = this;
    for (let at = 0; at < this.count; at++) first[codes[at]] = -1;
    let count = 0;
    let low = first.length;
    let high = 0;
    for (let place = start; place < end; place++) {
      const code = column[rows[place]];
      if ((next[place] = first[code]) < 0) {
        codes[count++] = code;
        if (code < low) low = code;
        if (code > high) high = code;
      }
      first[code] = place;
    }
    this.count = count;
    if (high - low < 32 * count) {
      for (let code = low, at = 0; code <= high; code++) {
        codes[at] = code;
        at += ~first[code] >>> 31;
      }
    } else if (count > FEW) codes.subarray(0, count).sort();
    else {
      for (let at = 1; at < count; at++) {
        const code = codes[at];
        let to = at;
        for (; to > 0 && codes[to - 1] > code; to--) codes[to] = codes[to - 1];
        codes[to] = code;
      }
    }
  }
}

const MAX_CODES = 256;
/**
 * A node with fewer rows than this is read row by row and not column by column. Its rows lie far apart, so fetching
 * each just once is quicker.
 */
const MIN_BY_COLUMN = 1000;

/** Sums a node's rows by a code that fits a byte. Only the codes that occur cost time, so a small node is quick. */
export class Tallies {
  /** The codes that occur, ascending. The first `count` are valid. */
  readonly codes = new Int32Array(MAX_CODES);
  count = 0;
  /** By code: its rows, and its `width` totals. */
  readonly sizes = new Int32Array(MAX_CODES);
  readonly totals: Float64Array;
  /** The columns again, row by row. */
  private readonly byRow: Uint8Array;
  /** A bit for each code. */
  private readonly occurs = new Int32Array(MAX_CODES / 32);

  /** The lists after `width` are by place in `rows`: the total that the row adds to, by how much, and how many rows it stands for. */
  constructor(
    private readonly columns: Uint8Array[],
    private readonly width: number,
    private readonly slots: Int32Array,
    private readonly amounts: Float64Array,
    private readonly copies: Int32Array,
  ) {
    this.totals = new Float64Array(MAX_CODES * width);
    this.byRow = new Uint8Array(slots.length * columns.length);
    columns.forEach((codes, feature) =>
      codes.forEach((code, row) => (this.byRow[row * columns.length + feature] = code)),
    );
  }

  fill(feature: number, rows: Int32Array, start: number, end: number) {
    const { codes, sizes, totals, occurs, width, slots, amounts, copies } = this;
    for (let at = 0, count = this.count; at < count; at++) {
      const code = codes[at];
      sizes[code] = 0;
      for (let slot = 0; slot < width; slot++) totals[code * width + slot] = 0;
    }
    const byColumn = end - start >= MIN_BY_COLUMN;
    const source = byColumn ? this.columns[feature] : this.byRow;
    const stride = byColumn ? 1 : this.columns.length;
    const offset = byColumn ? 0 : feature;
    for (let at = start; at < end; at++) {
      const code = source[rows[at] * stride + offset];
      totals[code * width + slots[at]] += amounts[at];
      sizes[code] += copies[at];
      occurs[code >> 5] |= 1 << code;
    }
    let count = 0;
    for (let word = 0; word < occurs.length; word++) {
      for (let bits = occurs[word]; bits !== 0; bits &= (bits - 1) | 0)
        codes[count++] = 32 * word + 31 - Math.clz32(bits & (~bits + 1));
      occurs[word] = 0;
    }
    this.count = count;
  }
}

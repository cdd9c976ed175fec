import { argMax } from "../../runtime/predict";
import type { Binned } from "./binned";

export const SUM_BYTES = 16;
/** An input is sparse if so many of its rows share a code. Then only the others are summed. */
const SPARSE_SHARE = 0.85;

function describe({ codes, size }: Binned) {
  const counts = new Int32Array(size);
  for (let row = 0; row < codes.length; row++) counts[codes[row]]++;
  const usual = argMax(counts, 0, size);
  const isSparse = counts[usual] >= SPARSE_SHARE * codes.length;
  return { usualCode: isSparse ? usual : -1, unusual: isSparse ? codes.length - counts[usual] : 0 };
}

/** Hands out stretches of the kernels' memory. Views of it are made once all are handed out. */
export type Reserve = (bytes: number) => number;

/** Reserves room for the inputs as the kernels read them: see `Column` and `Table` in `assembly/layout.ts`. */
export function packTable(inputs: Binned[], reserve: Reserve) {
  const rowCount = inputs[0].codes.length;
  let histogramBytes = 0;
  const columns = inputs.map((input) => {
    const offset = histogramBytes;
    histogramBytes += SUM_BYTES * input.size;
    return { ...input, ...describe(input), offset, address: reserve(rowCount) };
  });
  const dense = columns.filter(({ usualCode }) => usualCode < 0);
  const sparse = columns.filter(({ usualCode }) => usualCode >= 0);
  const entries = sparse.reduce((sum, { unusual }) => sum + unusual, 0);
  const fields = {
    rowCount,
    columnCount: columns.length,
    columns: reserve(20 * columns.length),
    denseCount: dense.length,
    denseCodes: reserve(rowCount * dense.length),
    denseOffsets: reserve(4 * dense.length),
    sparseBins: reserve(4 * entries),
    sparseStarts: sparse.length > 0 ? reserve(4 * (rowCount + 1)) : 0,
    histogramBytes,
  };

  function writeSparse(buffer: ArrayBuffer) {
    const bins = new Uint32Array(buffer, fields.sparseBins, entries);
    // Each row's list is filled from its end, which leaves its start behind.
    const starts = new Uint32Array(buffer, fields.sparseStarts, rowCount + 1);
    for (const { codes, usualCode } of sparse)
      for (let row = 0; row < rowCount; row++) if (codes[row] !== usualCode) starts[row]++;
    for (let row = 0; row < rowCount; row++) starts[row + 1] += starts[row];
    for (const { codes, usualCode, offset } of sparse)
      for (let row = 0; row < rowCount; row++)
        if (codes[row] !== usualCode) bins[--starts[row]] = offset + SUM_BYTES * codes[row];
  }

  function write(buffer: ArrayBuffer) {
    const words = new Uint32Array(buffer);
    columns.forEach(({ address, codes, size, offset, cuts, usualCode }, at) => {
      new Uint8Array(buffer, address, rowCount).set(codes);
      words.set([address, size, offset, Number(!cuts), usualCode], fields.columns / 4 + 5 * at);
    });
    const byRow = new Uint8Array(buffer, fields.denseCodes, rowCount * dense.length);
    dense.forEach(({ codes, offset }, at) => {
      words[fields.denseOffsets / 4 + at] = offset;
      for (let row = 0; row < rowCount; row++) byRow[row * dense.length + at] = codes[row];
    });
    if (sparse.length > 0) writeSparse(buffer);
  }
  return { fields, write };
}

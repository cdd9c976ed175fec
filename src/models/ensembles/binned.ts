import { Random } from "../../numeric/random";
import type { EncodedTable } from "../features/fit-encoding";
import type { FitContext } from "../kind";
import { placesAmong, treeInputs } from "../trees/inputs";
import { quantileCuts } from "../trees/thresholds";

const MAX_ROWS_FOR_CUTS = 50_000;
/** With code 0, they fit a byte. */
export const MAX_BINS = 255;

/** An input as a byte a row. Code 0 is a missing number or an unknown category. */
export interface Binned {
  codes: Uint8Array;
  size: number;
  /** Of a number: the upper end of bins 1, 2, … */
  cuts?: Float64Array;
}

/** The inputs in `rows`, which begin with the training rows. Those get about equally many to each bin of a number. */
export async function readBinned(
  { split, seed }: FitContext,
  encoded: EncodedTable,
  rows: Int32Array,
  bins = MAX_BINS,
) {
  const trained = split.train.length;
  const random = new Random(seed, "bins");
  const sample = new Float64Array(Math.min(trained, MAX_ROWS_FOR_CUTS));
  const sampled = Int32Array.from(sample, (_, at) =>
    trained > sample.length ? random.below(trained) : at,
  ).sort();
  const columns: Binned[] = [];
  for await (const { part, input } of treeInputs(encoded, rows)) {
    if (part.kind === "category") {
      columns.push({ codes: new Uint8Array(input), size: part.levels.length + 1 });
      continue;
    }
    for (let at = 0; at < sample.length; at++) sample[at] = input[sampled[at]];
    const cuts = quantileCuts(sample, bins);
    columns.push({
      codes: placesAmong(cuts, input, new Uint8Array(rows.length)),
      size: cuts.length + 2,
      cuts,
    });
  }
  return columns;
}

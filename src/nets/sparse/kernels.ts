// The three sparse kernels behind all message passing. Each backend has its own form of them. Indices are float32,
// like everything on the compiled path, and so exact up to MAX_LINKS.

export const MAX_LINKS = 2 ** 24;

/** Links in order of their targets: row t has the entries from `offsets[t]`, each with its `sources` row and its link's id in `order`. */
export interface Grouped<Values> {
  offsets: Values;
  sources: Values;
  order: Values;
}

/**
 * out[t, c] = Σ x[source, c] · weights[link, head of c] over the links into t. With `winners`, a link counts only
 * where it is the winner, which `gate` says to look up in the row of the target or of the source.
 */
export interface PropagateInputs<Values> extends Grouped<Values> {
  x: Values;
  weights?: Values;
  winners?: Values;
}

export type Gate = "target" | "source";

/** out[t, c] = the link into t with the largest `sign` · x[source, c], or -1. */
export interface WinnersInputs<Values> extends Grouped<Values> {
  x: Values;
}

/** out[link, h] = a[from, head h] · b[to, head h], or 0 for a link whose `from` is -1. */
export interface DotsInputs<Values> {
  from: Values;
  to: Values;
  a: Values;
  b: Values;
}

export const SPARSE_KERNELS = ["SparsePropagate", "SparseWinners", "SparseDots"] as const;
export type SparseKernel = (typeof SPARSE_KERNELS)[number];

/** Syntetos, Boylan and Croston (2005) call demand intermittent if sales are over this many steps apart on average. */
const MIN_INTERVAL = 1.32;

export const isSparse = (values: Float64Array) =>
  values.every((value) => value >= 0) &&
  values.length > MIN_INTERVAL * values.filter((value) => value > 0).length;

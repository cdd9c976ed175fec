/** Syntetos, Boylan and Croston (2005) call demand intermittent if sales are over this many steps apart on average. */
const MIN_INTERVAL = 1.32;
/** The zeros before a first sale are not counted, once there are this many values from it on. */
const MIN_SINCE_LAUNCH = 8;

export function isSparse(values: Float64Array): boolean {
  const launch = Math.max(0, values.findIndex(Boolean));
  const counted = values.length - launch < MIN_SINCE_LAUNCH ? values : values.subarray(launch);
  return (
    values.every((value) => value >= 0) && counted.length > MIN_INTERVAL * counted.filter(Boolean).length
  );
}

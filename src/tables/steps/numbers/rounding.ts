/**
 * Rounds a double as its decimal digits suggest. 1.005 is stored a little low and 1.1 × 100 comes out a little high,
 * so the scaled value is first nudged by its last bits.
 */
export function roundedDoubleSql(value: string, places: string, call: "round" | "ceil" | "floor"): string {
  const [up, down] = [`pow(10, greatest(${places}, 0))`, `pow(10, greatest(-(${places}), 0))`];
  const scaled = `(${value} * ${up} / ${down})`;
  const nudge = `least(abs(${scaled}) * 5e-16, 0.01)`;
  const nudged = { round: `+ sign(${value}) * ${nudge}`, ceil: `- ${nudge}`, floor: `+ ${nudge}` }[call];
  // Adding 0 turns -0 into 0.
  return `case when abs(${value}) < 1e15 * ${down} / ${up} then ${call}(${scaled} ${nudged}) * ${down} / ${up} + 0 else ${value} end`;
}

export const transforms = {
  none: (y: number) => y,
  log: Math.log,
  log1p: Math.log1p,
  sqrt: Math.sqrt,
  square: (y: number) => (y < 0 ? NaN : y * y),
};

/** From a score back to the target's units. A score that no target could give goes to the nearest limit. */
export const inverseTransforms = {
  none: (score: number) => score,
  log: Math.exp,
  log1p: Math.expm1,
  sqrt: (score: number) => Math.max(0, score) ** 2,
  square: (score: number) => Math.sqrt(Math.max(0, score)),
};

export type TransformName = keyof typeof inverseTransforms;

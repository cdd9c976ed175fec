/** From a score back to the target's units. A score that no target could give goes to the nearest limit. */
export const inverseTransforms = {
  none: (score: number) => score,
  log: Math.exp,
  log1p: Math.expm1,
  sqrt: (score: number) => Math.max(0, score) ** 2,
  square: (score: number) => Math.sqrt(Math.max(0, score)),
};

export type TransformName = keyof typeof inverseTransforms;

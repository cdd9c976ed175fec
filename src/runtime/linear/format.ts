import type { LinkName } from "../links";
import type { TransformName } from "./transforms";

/**
 * Orthonormal polynomials of one input x, by the recurrence p₋₁ = 0, p₀ = 1 / norms[0],
 * pₖ₊₁ = ((x − centers[k]) pₖ − norms[k] pₖ₋₁) / norms[k + 1].
 */
export interface OrthogonalBasis {
  input: number;
  centers: number[];
  norms: number[];
}

/** The half-width of a prediction interval is `margin` √(1 + |z|²), where Rᵀz holds the row's terms. */
export interface IntervalRecipe {
  level: number;
  /** Student's t times the residual standard error. */
  margin: number;
  /** Row i of Rᵀ has i + 1 entries. One row more than there are terms means that the intercept comes first. */
  factor: number[][];
}

/** Each score is an intercept plus a weighted sum of terms. The link turns the scores into outputs. */
export interface LinearPredictor {
  kind: "linear";
  link: LinkName;
  /** One for each score. */
  intercepts: number[];
  /** For each score, a weight for each term. */
  weights: number[][];
  /** The inputs that each term multiplies together. Without it, the terms are the encoded inputs. */
  terms?: number[][];
  /** Each adds its p₁, p₂… to the end of the inputs. */
  bases?: OrthogonalBasis[];
  /** The score estimates this function of the target. */
  transform?: TransformName;
  interval?: IntervalRecipe;
}

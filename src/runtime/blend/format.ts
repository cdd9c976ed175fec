import type { Target } from "../format";
import type { LinearPredictor } from "../linear/format";
import type { NetPredictor } from "../net/format";
import type { TreesPredictor } from "../trees/format";

/** One kind of model, fitted once for each of some folds. Its outputs are the mean of those fits'. */
export interface BlendMember {
  model: string;
  weight: number;
  /** The places of its inputs among the blend's. */
  inputs: number[];
  /** Each `target` turns its predictor's output into the target's units. */
  fits: { target: Target; predictor: NetPredictor | LinearPredictor | TreesPredictor }[];
}

/** The weighted sum of its members' outputs. */
export interface BlendPredictor {
  kind: "blend";
  members: BlendMember[];
  /** For classes: each probability is raised to this power, and all are scaled to sum to 1. */
  sharpness?: number;
}

import type { Needs } from "../../runtime/encodings/kind";

export const CLASSIFIER_NEEDS: Needs = { inputs: "scaled", additive: true };

import { z } from "zod";
import { transformField } from "../../nets/settings";
import type { Needs } from "../../runtime/encodings/kind";
import { rowWeights } from "../weights";

const flag = (title: string, description: string, on = false) =>
  z.boolean().default(on).meta({ title, description });

const squares = flag("Squares", "Adds the square of each numeric feature.");
const cross = flag("Cross terms", "Adds the product of each pair of features.");

const shared = {
  intercept: flag("Intercept", "Adds a constant term. Without it, the fit goes through the origin.", true),
  transform: transformField,
  weights: rowWeights,
  missing: z
    .enum(["fill", "drop"])
    .default("fill")
    .meta({
      title: "Rows with gaps",
      description:
        "Fills gaps, or drops their rows. A filled gap takes the column's mean, and a term of its own.",
      labels: { fill: "Fill in", drop: "Leave out" },
    }),
};

const selecting = { showIf: { selection: ["forward", "backward", "stepwise"] } };

const leastSquares = {
  selection: z
    .enum(["none", "forward", "backward", "stepwise"])
    .default("none")
    .meta({
      title: "Select terms",
      description: "Adds or removes one term at a time, while the measure improves.",
      labels: { none: "Keep all", forward: "Forward", backward: "Backward", stepwise: "Stepwise" },
    }),
  criterion: z
    .enum(["aic", "bic", "adjustedR2"])
    .default("aic")
    .meta({
      title: "Select by",
      description: "The measure that selection improves. BIC keeps the fewest terms, adjusted R² the most.",
      labels: { aic: "AIC", bic: "BIC", adjustedR2: "Adjusted R²" },
      ...selecting,
    }),
  level: z
    .number()
    .gt(0)
    .lt(1)
    .default(0.95)
    .meta({ title: "Confidence", description: "The level of confidence and prediction intervals." }),
  method: z
    .enum(["qr", "cholesky", "svd"])
    .default("qr")
    .meta({
      title: "Solver",
      description: "How the equations are solved. Cholesky cannot tell nearly collinear columns apart.",
      labels: { qr: "QR", cholesky: "Cholesky", svd: "SVD" },
    }),
};

export const linearSchema = z.strictObject({ ...leastSquares, ...shared, squares, cross });

export const polynomialSchema = z.strictObject({
  degree: z
    .int()
    .min(1)
    .max(20)
    .default(2)
    .meta({ title: "Degree", description: "The highest power of each numeric feature." }),
  orthogonal: flag(
    "Orthogonal",
    "The same curve from uncorrelated terms, which stay accurate at any degree.",
  ),
  cross,
  ...shared,
  ...leastSquares,
});

export const penalizedSchema = z.strictObject({
  alpha: z.number().positive().optional().meta({
    title: "Penalty",
    description:
      "How hard coefficients are pulled towards zero. Left empty, it is chosen on the training rows.",
    placeholder: "Automatic",
  }),
  standardize: flag("Standardise", "Penalises terms alike, whatever their units.", true),
  squares,
  cross,
  ...shared,
});

type PolynomialParams = z.output<typeof polynomialSchema>;
export type LeastSquaresParams = Omit<PolynomialParams, "degree" | "orthogonal">;
export type PenalizedParams = z.output<typeof penalizedSchema>;
export type Criterion = LeastSquaresParams["criterion"];

/** What settles the rows and columns of a regression. */
export type DesignParams = Pick<PolynomialParams, keyof typeof shared | "cross" | "degree"> & {
  orthogonal?: boolean;
  /** A column for every level of a category, so that a penalty favours none. */
  everyLevel?: boolean;
};

/** Numbers stay in their own units, since scaling would round them. */
export const REGRESSION_NEEDS: Needs = { inputs: "raw", additive: true };

import { z } from "zod";
import { kindOfModel, modelsFor } from "../../models/registry";

const flag = (title: string, description: string, on = false) =>
  z.boolean().default(on).meta({ title, description });

const count = (title: string, description: string, usual: number, most: number) =>
  z.int().min(0).max(most).default(usual).meta({ title, description });

const lags = {
  p: count("Lags", "How many of the latest values it reads.", 3, 500),
  firstLag: z
    .int()
    .min(1)
    .default(1)
    .meta({ title: "First lag", description: "How many steps back the newest of those values lies." }),
  lags: z.array(z.int().min(1)).max(500).optional().meta({
    title: "More lags",
    description: "Further single values to read, each so many steps back.",
    placeholder: "None",
  }),
};

const seasons = {
  seasonalLags: count("Seasonal lags", "How many seasons back it reads, for each period.", 1, 50),
};

const regressors = {
  regressorLags: count("Regressor lags", "How many earlier values of each regressor it reads.", 1, 100),
  currentRegressors: flag(
    "Current regressors",
    "Also reads each regressor at the time being forecast.",
    true,
  ),
};

const shared = {
  strategy: z
    .enum(["recursive", "direct"])
    .default("recursive")
    .meta({
      title: "Steps ahead",
      description: "Recursive feeds one model its own forecasts. Direct fits a model for each step.",
      labels: { recursive: "Recursive", direct: "Direct" },
    }),
  trend: z
    .enum(["none", "constant", "linear", "quadratic"])
    .default("constant")
    .meta({
      title: "Trend",
      description: "Adds a constant, a straight line or a curve over time.",
      labels: { none: "No intercept", constant: "Constant", linear: "Linear", quadratic: "Quadratic" },
    }),
  fourier: count("Fourier pairs", "How many pairs of sine and cosine waves to add for each period.", 0, 50),
  transform: z
    .enum(["none", "log", "log1p", "sqrt"])
    .default("none")
    .meta({
      title: "Transform",
      description: "Fits this function of the series. Forecasts come back in its own units.",
      labels: { none: "No", log: "log(y)", log1p: "log(1 + y)", sqrt: "√y" },
    }),
  backcast: flag("Back-cast", "Estimates the value before the first, which gives one more row to fit."),
};

const changes = (on: boolean) =>
  flag(
    "Fit changes",
    "Measures the series from its latest known value, so that forecasts can follow a trend.",
    on,
  );

const forms = {
  form: z
    .enum(["linear", "quadratic", "symbolic"])
    .default("linear")
    .meta({
      title: "Form",
      description: "Quadratic adds each lag's square. Symbolic adds its powers, roots and logarithm.",
      labels: { linear: "Linear", quadratic: "Quadratic", symbolic: "Symbolic" },
    }),
  powers: z
    .array(z.number().positive().max(6))
    .max(10)
    .default([0.5, 1.5])
    .meta({
      title: "Powers",
      description: "The powers of each lag to add. 0.5 is the square root.",
      showIf: { form: ["symbolic"] },
    }),
  logs: z
    .boolean()
    .default(true)
    .meta({
      title: "Logarithms",
      description: "Adds log(1 + v) of each lag.",
      showIf: { form: ["symbolic"] },
    }),
  cross: flag("Cross terms", "Adds the product of each pair of lags."),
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
      showIf: { selection: ["forward", "backward", "stepwise"] },
    }),
  changes: changes(false),
  bounded: flag(
    "Limit forecasts",
    "Stops an unstable fit from running far out of the series' range. Curved forms always do.",
  ),
};

export const arySchema = z.strictObject({ ...lags, ...shared, ...forms });
export const sarySchema = z.strictObject({ ...lags, ...seasons, ...shared, ...forms });
export const arxSchema = z.strictObject({
  ...lags,
  ...regressors,
  seasonalLags: count("Seasonal lags", "How many seasons back it reads, for each period.", 0, 50),
  ...shared,
  ...forms,
});

const learners = modelsFor("regression");

export const regressionSchema = z.strictObject({
  model: z
    .enum(learners)
    .default("boosting")
    .meta({
      title: "Model",
      description: "What learns the next value from the lags.",
      labels: Object.fromEntries(
        learners.map((name) => [name, kindOfModel(name).shortLabel ?? kindOfModel(name).label]),
      ),
    }),
  params: z.record(z.string(), z.unknown()).default({}).meta({
    title: "Model settings",
    description: "That model's settings, as in a model cell.",
    hidden: true,
  }),
  ...lags,
  ...seasons,
  ...regressors,
  ...shared,
  changes: changes(true),
});

export type LinearParams = z.output<typeof arySchema> & Partial<z.output<typeof arxSchema>>;
export type RegressionParams = z.output<typeof regressionSchema>;

/** What settles the terms. */
export type LagParams = Omit<LinearParams, Exclude<keyof typeof forms, "changes">> & Partial<LinearParams>;

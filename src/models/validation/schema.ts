import { z } from "zod";

const kind = <Kind extends string>(name: Kind) => z.literal(name).meta({ hidden: true });

const group = z.string().optional().meta({
  title: "Keep together by",
  description: "Rows that share this column's value, such as a patient's visits, are held out together.",
});

const time = z.string().optional().meta({
  title: "In order of time",
  description: "A date or number. The model learns from earlier rows, and is scored on later ones.",
});

export const validationKinds = {
  holdout: {
    label: "Hold out some rows",
    schema: z.strictObject({
      kind: kind("holdout"),
      fraction: z
        .number()
        .gt(0)
        .lt(1)
        .default(0.2)
        .meta({ title: "Share held out", description: "These rows are only used for the final score." }),
      group,
      time,
    }),
  },
  kfold: {
    label: "Cross-validate (k-fold)",
    schema: z.strictObject({
      kind: kind("kfold"),
      folds: z.int().min(2).default(5).meta({
        title: "Folds",
        description: "Each fold is held out once; the model is then fitted on all rows.",
      }),
      method: z
        .enum(["stratified", "shuffled", "plain"])
        .optional()
        .meta({
          title: "Deal the rows",
          description:
            "Stratified gives each fold the same mix of the target. Auto does so for classes, and shuffles for numbers.",
          labels: { stratified: "Stratified", shuffled: "Shuffled", plain: "In order, as blocks" },
        }),
      group,
      time,
    }),
  },
  column: {
    label: "Follow a column",
    schema: z.strictObject({
      kind: kind("column"),
      column: z
        .string()
        .default("split")
        .meta({ title: "Split column", description: "Holds train, val or test for each row." }),
    }),
  },
  none: { label: "None: score on the training rows", schema: z.strictObject({ kind: kind("none") }) },
};

const { holdout, kfold, column, none } = validationKinds;

export const validationSchema = z.preprocess(
  (given) => (typeof given === "object" && given !== null ? { kind: "holdout", ...given } : given),
  z.discriminatedUnion("kind", [holdout.schema, kfold.schema, column.schema, none.schema]),
);

export type Validation = z.output<typeof validationSchema>;

/** The column that orders a split by time. It stays a feature, because hours and seasons do repeat. */
export const timeColumn = (validation: Validation) => ("time" in validation && validation.time) || undefined;

/** Folds in place of a holdout or of no validation, with its groups or its order in time. */
export function asFolds(validation: Validation): Validation {
  if (validation.kind === "none") return validationSchema.parse({ kind: "kfold" });
  if (validation.kind !== "holdout") return validation;
  const { kind, fraction, ...rest } = validation;
  return validationSchema.parse({ ...rest, kind: "kfold" });
}

/** The columns that decide the split. They are no features. */
export function splitColumns(validation: Validation): string[] {
  if (validation.kind === "column") return [validation.column];
  return validation.kind !== "none" && validation.group ? [validation.group] : [];
}

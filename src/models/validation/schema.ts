import { z } from "zod";

const kind = <Kind extends string>(name: Kind) => z.literal(name).meta({ hidden: true });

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

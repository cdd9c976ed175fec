import { z } from "zod";
import { plural } from "../../../runtime/errors";
import { literal } from "../../sql/quote";
import { choiceField, columnField, field, textField } from "../fields";
import { findColumnOf, NUMBERS } from "../find-column";
import { defineStep, unfinished } from "../step";
import { equalWidthBins, givenBins, MAX_BINS, quantileBins } from "./bin-edges";
import { finiteSql } from "./exact";
import { nameField, resultName, sqlName, withResults } from "./result";

export const bin = defineStep({
  schema: z
    .object({
      kind: z.literal("bin"),
      column: columnField("Column", { types: NUMBERS }).describe(
        "The column of numbers to sort into ranges.",
      ),
      method: choiceField(
        {
          width: { label: "equal widths" },
          quantiles: { label: "equal counts (quantiles)" },
          edges: { label: "given edges" },
        },
        {
          title: "Method",
          description: "Makes ranges of equal width, with equal numbers of rows, or between typed edges.",
          lead: "by",
        },
      ),
      bins: field(z.number().int().min(2).max(MAX_BINS).default(5), {
        title: "Number of bins",
        description: "How many ranges to make.",
        lead: "number of bins",
        expects: `Enter a whole number from 2 to ${MAX_BINS}.`,
        showIf: ({ method }) => method !== "edges",
      }),
      edges: textField({
        title: "Edges",
        description: "The values between the bins, rising, such as 0, 18, 65.",
        placeholder: "such as 0, 18, 65",
        showIf: ({ method }) => method === "edges",
      }),
      label: choiceField(
        { range: { label: "its range" }, number: { label: "its number" } },
        {
          title: "Label",
          description: "Whether a row gets its bin's range or its number, counted from 1.",
          lead: "label each with",
          startsLine: true,
        },
      ),
      name: nameField(),
    })
    .meta({ title: "Bin", description: "Sort numbers into ranges." }),
  keywords: "bucket cut discretize histogram",

  plan(step, context) {
    if (!step.column) return unfinished("Choose a column of numbers.");
    if (step.method === "edges" && !step.edges.trim()) return unfinished("Type the edges between the bins.");
    const column = findColumnOf(context.columns, step.column, NUMBERS);
    const value = sqlName(column);
    const { cuts, labels } =
      step.method === "edges"
        ? givenBins(step.edges)
        : (step.method === "width" ? equalWidthBins : quantileBins)(context, value, step.bins);
    const labelSql = (at: number) => literal(step.label === "range" ? labels[at] : at + 1);
    const cases = [
      `when ${finiteSql(column)} is null then null`,
      ...cuts.map((cut, at) => `when ${value} < ${cut} then ${labelSql(at)}`),
      `else ${labelSql(cuts.length)}`,
    ];
    const name = resultName(step.name, `${column.name}_bin`, context.columns);
    const { sql, notes } = withResults(context, { name, sql: `case\n  ${cases.join("\n  ")}\nend` });
    if (step.method !== "edges" && labels.length < step.bins) {
      notes.push(
        `Too many values are equal for ${step.bins} bins, so this makes ${plural(labels.length, "bin")}.`,
      );
    }
    return { sql, notes };
  },
});

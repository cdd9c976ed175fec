import { z } from "zod";
import { choiceField, columnField, field, yesNoField } from "../fields";
import { AGGREGATES, summaryOf } from "../groups/aggregates";
import { defineStep, unfinished } from "../step";
import { nameField, resultName, withWindowResults } from "./result";
import { orderedWindow, orderField, withinField } from "./window";

const { mean, sum, median, min, max, variance, sd, count } = AGGREGATES;

const SPANS = {
  trailing: { label: "rows up to this one", before: (size: number) => size - 1 },
  centred: { label: "rows around this one", before: (size: number) => Math.floor(size / 2) },
  leading: { label: "rows from this one on", before: () => 0 },
  running: { label: "all rows so far", before: undefined },
};

const hasSize = ({ span }: Record<string, unknown>) => span !== "running";

export const rolling = defineStep({
  schema: z
    .object({
      kind: z.literal("rolling"),
      function: choiceField(
        { mean, sum, median, min, max, variance, sd, count },
        { title: "Summary", description: "How the values in the window become one." },
      ),
      column: columnField("Column", { lead: "of" }).describe("The column to sum up."),
      name: nameField(),
      span: choiceField(SPANS, {
        title: "Window",
        description: "Where the window lies: up to the row, around it, from it on, or over all rows so far.",
        lead: "over",
        startsLine: true,
      }),
      size: field(z.number().int().min(1).max(1e9).default(3), {
        title: "Rows in the window",
        description: "How many rows the window holds.",
        lead: "window size",
        expects: "Enter a whole number, 1 or more.",
        showIf: hasSize,
      }),
      partial: yesNoField({
        title: "Allow shorter windows at the ends",
        description: "Gives a result where the window is cut short. Otherwise it is missing.",
        showIf: hasSize,
      }),
      by: withinField(),
      order: orderField(),
    })
    .meta({ title: "Rolling window", description: "A moving mean, sum or extreme, or a running total." }),
  keywords: "moving average cumulative cumsum running window",

  plan(step, context) {
    if (!step.column) return unfinished("Choose a column.");
    const { columns } = context;
    const summary = summaryOf(step, columns);
    const before = SPANS[step.span].before?.(step.size);
    const bounds =
      before === undefined
        ? "unbounded preceding and current row"
        : `${before} preceding and ${step.size - 1 - before} following`;
    const name = resultName(
      step.name,
      `${before === undefined ? "running" : "rolling"}_${summary.name}`,
      columns,
    );
    return withWindowResults(context, [name], (position) => {
      const window = orderedWindow(columns, step, position, `rows between ${bounds}`);
      const value = `${summary.sql(position)} ${window}`;
      return [
        before === undefined || step.partial
          ? value
          : `case when count(*) ${window} = ${step.size}\n  then ${value} end`,
      ];
    });
  },
});

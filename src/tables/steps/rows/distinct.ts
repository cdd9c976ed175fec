import { z } from "zod";
import { choiceField, columnsField } from "../fields";
import { findColumn } from "../find-column";
import { groupKeys, unorderedField } from "../groups/keys";
import { distinctRows, numbered } from "../row-order";
import { defineStep } from "../step";

export const distinct = defineStep({
  schema: z
    .object({
      kind: z.literal("distinct"),
      keep: choiceField(
        { first: { label: "the first" }, last: { label: "the last" } },
        { title: "Row to keep", description: "Which one of the duplicate rows stays.", lead: "keep" },
      ),
      columns: columnsField({
        title: "Columns to compare",
        description: "The columns in which duplicates are equal. Without any, all count.",
        lead: "of rows alike in",
        placeholder: "every column",
      }),
      unordered: unorderedField("columns"),
    })
    .meta({ title: "Distinct", description: "Remove duplicate rows, judged by all columns or some." }),
  keywords: "dedupe deduplicate unique drop_duplicates",

  plan(step, { input, columns }) {
    if (step.columns.length === 0 && step.keep === "first") return { sql: distinctRows(input, columns) };
    const compared =
      step.columns.length > 0 ? step.columns.map((name) => findColumn(columns, name)) : columns;
    const keys = groupKeys(compared, columns, { unordered: step.unordered && step.columns.length > 0 })
      .map(({ sql }) => sql)
      .join(", ");
    const { from, position } = numbered(input, columns);
    const kept = `select ${step.keep === "first" ? "min" : "max"}(${position}) from ${from} group by ${keys}`;
    return {
      sql: `select * exclude (${position})\nfrom ${from}\nwhere ${position} in (${kept})\norder by ${position}`,
    };
  },
});

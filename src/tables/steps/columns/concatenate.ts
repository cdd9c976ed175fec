import { z } from "zod";
import { literal } from "../../sql/quote";
import { columnsField, field } from "../fields";
import { findColumn } from "../find-column";
import { defineStep, unfinished } from "../step";
import { nameField, namesOf, resultName, sqlName, withResults } from "./result";

export const concatenate = defineStep({
  schema: z
    .object({
      kind: z.literal("concatenate"),
      columns: columnsField({
        title: "Columns",
        description: "The columns to join, in order. Missing values are skipped.",
      }),
      separator: field(z.string().default(", "), {
        title: "Separator",
        description: "The text between the pieces.",
        lead: "separated by",
        placeholder: "nothing",
      }),
      name: nameField(),
    })
    .meta({ title: "Combine text", description: "Concatenate the values of several columns." }),
  keywords: "concat textjoin unite paste",

  plan(step, context) {
    const chosen = step.columns.map((name) => findColumn(context.columns, name));
    if (chosen.length === 0) return unfinished("Pick the columns to put together.");
    const values = chosen.map(sqlName);
    const anyPresent = values.map((value) => `${value} is not null`).join(" or ");
    return withResults(context, {
      name: resultName(step.name, namesOf(chosen).join("_"), context.columns),
      sql: `case when ${anyPresent} then concat_ws(${literal(step.separator)}, ${values.join(", ")}) end`,
    });
  },
});

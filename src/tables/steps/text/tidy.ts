import { z } from "zod";
import { sqlName, withResults } from "../columns/result";
import { choiceField, columnsField, field } from "../fields";
import { findColumnOf } from "../find-column";
import { defineStep, unfinished } from "../step";
import { TEXT, titleCaseSql, trimmedSql } from "./text-sql";

const CASES = {
  same: { label: "keep the case", sql: (text: string) => text },
  lower: { label: "lower case", sql: (text: string) => `lower(${text})` },
  upper: { label: "UPPER CASE", sql: (text: string) => `upper(${text})` },
  title: { label: "Title Case", sql: titleCaseSql },
};

export const tidy = defineStep({
  schema: z
    .object({
      kind: z.literal("tidy"),
      columns: columnsField({ title: "Columns", description: "The columns of text to clean.", types: TEXT }),
      case: choiceField(CASES, {
        title: "Case",
        description: "The case that the letters get. Title starts each word with a capital.",
      }),
      trim: field(z.boolean().default(true), {
        title: "Trim spaces",
        description:
          "Removes spaces at the ends, and repeated ones within. Text that is then empty becomes missing.",
      }),
    })
    .meta({
      title: "Trim and case",
      description: "Remove stray spaces, or change text to lower, upper or title case.",
    }),
  keywords: "trim case strip clean whitespace uppercase lowercase proper capitalize capitalise",

  plan(step, context) {
    const chosen = new Set(step.columns.map((name) => findColumnOf(context.columns, name, TEXT)));
    if (chosen.size === 0) return unfinished("Pick some columns of text.");
    const results = [...chosen].map((column) => ({
      name: column.name,
      sql: CASES[step.case].sql(step.trim ? `nullif(${trimmedSql(sqlName(column))}, '')` : sqlName(column)),
    }));
    return { sql: withResults(context, ...results).sql };
  },
});

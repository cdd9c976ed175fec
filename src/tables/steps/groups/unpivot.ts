import { z } from "zod";
import type { SqlColumn } from "../../convert/sql-types";
import { literal, plainIdentifier } from "../../sql/quote";
import { asType, commonNumberType, withSqlTypes } from "../columns/exact";
import { namesOf, resultName, sqlName } from "../columns/result";
import { choiceField, columnsField, textField, yesNoField } from "../fields";
import { checkDistinct, findColumns, NUMBERS } from "../find-column";
import { defineStep, unfinished } from "../step";

function commonType(columns: SqlColumn[]): string | undefined {
  if (columns.every(({ type }) => NUMBERS.includes(type))) return commonNumberType(columns);
  if (columns.every(({ type }) => type === columns[0].type)) return columns[0].sqlType;
  return columns.every(({ type }) => type === "date" || type === "timestamp") ? "TIMESTAMP" : undefined;
}

export const unpivot = defineStep({
  schema: z
    .object({
      kind: z.literal("unpivot"),
      stack: choiceField(
        { chosen: { label: "these columns" }, others: { label: "all columns but" } },
        {
          title: "Columns to stack",
          description: "Whether the listed columns are stacked, or all the others.",
          lead: "stack",
        },
      ),
      columns: columnsField({
        title: "Columns",
        description: "The columns to stack, or to leave as they are.",
      }),
      names: textField({
        title: "Column for the names",
        description: "The name of the new column that says which column a value came from.",
        lead: "into",
        placeholder: "name",
        startsLine: true,
      }),
      values: textField({
        title: "Column for the values",
        description: "The name of the new column that holds the values.",
        lead: "and",
        placeholder: "value",
      }),
      dropMissing: yesNoField({
        title: "Leave out missing values",
        description: "Makes no row for a missing value.",
      }),
    })
    .meta({ title: "Unpivot", description: "Wide to long: stack columns into rows of name and value." }),
  keywords: "melt gather longer",

  plan(step, context) {
    const chosen = findColumns(context.columns, step.columns);
    const others = context.columns.filter((column) => !chosen.includes(column));
    const [moved, kept] = step.stack === "chosen" ? [chosen, others] : [others, chosen];
    if (chosen.length === 0 || moved.length === 0) return unfinished("Pick the columns to stack.");
    const name = resultName(step.names, "name", kept);
    const value = resultName(step.values, "value", [...kept, { name }]);
    checkDistinct([...namesOf(kept), name, value]);

    const stacked = withSqlTypes(context, moved);
    const type = commonType(stacked);
    const list = [
      ...kept.map(sqlName),
      `unnest([${namesOf(stacked).map(literal).join(", ")}]) as ${plainIdentifier(name)}`,
      `unnest([${stacked.map((column) => asType(column, type ?? "VARCHAR")).join(", ")}]) as ${plainIdentifier(value)}`,
    ];
    const sql = `select ${list.join(",\n  ")}\nfrom ${context.input}`;
    return {
      sql: step.dropMissing ? `select *\nfrom (${sql})\nwhere ${plainIdentifier(value)} is not null` : sql,
      notes: type ? [] : [`The stacked columns differ in type, so "${value}" holds text.`],
    };
  },
});

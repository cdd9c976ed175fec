import { z } from "zod";
import { InputError, plural } from "../../../runtime/errors";
import { withSqlTypes } from "../columns/exact";
import { sqlName } from "../columns/result";
import { choiceField, columnField, field, listField, valueField } from "../fields";
import { findColumn } from "../find-column";
import { numbered } from "../row-order";
import { defineStep, unfinished } from "../step";
import { storedValueSql } from "../typed-values";
import { checkEachOnce } from "./assignments";

export const insert = defineStep({
  schema: z
    .object({
      kind: z.literal("insert"),
      at: choiceField(
        { end: { label: "at the end" }, start: { label: "at the start" }, row: { label: "as row number" } },
        { title: "Place", description: "Where the new row goes." },
      ),
      row: field(z.number().int().min(1).default(1), {
        title: "Row number",
        description: "The position of the new row, counted from 1.",
        expects: "Enter a whole number, 1 or more.",
        showIf: ({ at }) => at === "row",
      }),
      values: listField(z.object({ column: columnField(), value: valueField({ lead: "=" }) }), {
        title: "Values",
        description: "The new row's value in each column. The others are missing.",
        lead: "with",
        add: "Add value",
      }),
    })
    .meta({ title: "Insert a row", description: "Add a row of typed values. The file stays as it is." }),

  plan(step, context) {
    const { input, columns, rowCount } = context;
    const given = step.values.filter(({ column, value }) => column && value !== "");
    if (given.length === 0) return unfinished("Choose a column and type its value.");
    const targets = withSqlTypes(
      context,
      given.map(({ column }) => findColumn(columns, column)),
    );
    checkEachOnce(targets);
    const row = targets
      .map((column, at) => `${storedValueSql(String(given[at].value), column)} as ${sqlName(column)}`)
      .join(", ");
    const left = columns.length - targets.length;
    const notes = left > 0 ? [`The new row has no value in ${plural(left, "column")}.`] : [];
    if (step.at === "end") return { sql: `select *\nfrom ${input}\nunion all by name\nselect ${row}`, notes };

    const place = step.at === "row" ? step.row : 1;
    if (place > rowCount + 1) {
      throw new InputError(
        `The table has ${plural(rowCount, "row")}, so the new one cannot be row ${place}. Put it at the end.`,
      );
    }
    const { from, position } = numbered(input, columns);
    const both = `(from ${from} union all by name select ${row}, ${place - 0.5} as ${position})`;
    return { sql: `select * exclude (${position})\nfrom ${both}\norder by ${position}`, notes };
  },
});

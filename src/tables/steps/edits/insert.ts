import { z } from "zod";
import { InputError } from "../../../runtime/errors";
import { storedValueSql, withSqlTypes } from "../columns/exact";
import { counted, sqlName } from "../columns/result";
import { numbered } from "../row-order";
import { choiceField, columnField, defineStep, field, findColumn, listField, unfinished } from "../step";
import { checkEachOnce, valueField } from "./assignments";

export const insert = defineStep({
  schema: z
    .object({
      kind: z.literal("insert"),
      at: choiceField(
        { end: { label: "at the end" }, start: { label: "at the start" }, row: { label: "as row number" } },
        { title: "Place" },
      ),
      row: field(z.number().int().min(1).default(1), {
        title: "Row number",
        expects: "Enter a whole number, 1 or more.",
        shownIf: ({ at }) => at === "row",
      }),
      values: listField(z.object({ column: columnField(), value: valueField({ lead: "=" }) }), {
        title: "Values",
        lead: "with",
        add: "Add value",
      }),
    })
    .meta({ title: "Insert a row", description: "Add a row of typed values. The file stays as it is." }),

  plan(step, context) {
    const { input, columns } = context;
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
    const notes = left > 0 ? [`The new row has no value in ${counted(left, "column")}.`] : [];
    if (step.at === "end") return { sql: `select *\nfrom ${input}\nunion all by name\nselect ${row}`, notes };

    const place = step.at === "row" ? step.row : 1;
    const rowCount = context.count(`select count(*) from ${input}`);
    if (place > rowCount + 1) {
      throw new InputError(
        `The table has ${counted(rowCount, "row")}, so the new one cannot be row ${place}. Put it at the end.`,
      );
    }
    const { from, position } = numbered(input, columns);
    const both = `(from ${from} union all by name select ${row}, ${place - 0.5} as ${position})`;
    return { sql: `select * exclude (${position})\nfrom ${both}\norder by ${position}`, notes };
  },
});

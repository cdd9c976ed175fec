import { z } from "zod";
import { widened, withSqlTypes } from "../columns/exact";
import { sameNameField, sqlName, withChanged } from "../columns/result";
import { choiceField, columnField, field } from "../fields";
import { findColumnOf, NUMBERS } from "../find-column";
import { defineStep, unfinished } from "../step";
import { roundedDoubleSql } from "./rounding";

const MAX_PLACES = 15;
const CALLS = { nearest: "round", up: "ceil", down: "floor" } as const;

function roundedExactlySql(value: string, places: number, direction: keyof typeof CALLS): string {
  if (direction === "nearest") return `round(${value}, ${places})`;
  const cut = `trunc(${value}, ${places})`;
  const unit = places > 0 ? `0.${"1".padStart(places, "0")}` : 10 ** -places;
  const [beyond, sign] = direction === "up" ? ">+" : "<-";
  return `case when ${value} ${beyond} ${cut} then ${cut} ${sign} ${unit} else ${cut} end`;
}

export const round = defineStep({
  schema: z
    .object({
      kind: z.literal("round"),
      column: columnField("Column", { types: NUMBERS }).describe("The column of numbers to round."),
      direction: choiceField(
        { nearest: { label: "to the nearest" }, up: { label: "up" }, down: { label: "down" } },
        {
          title: "Direction",
          description: "Which way to round. Halves go away from zero. Up is towards the greater number.",
        },
      ),
      places: field(z.int().min(-MAX_PLACES).max(MAX_PLACES).default(0), {
        title: "Decimal places",
        description: "The decimal places to keep: 2 gives cents, 0 whole numbers and -3 thousands.",
        lead: "decimal places",
      }),
      name: sameNameField(),
    })
    .meta({ title: "Round", description: "Round numbers to some decimal places, or to tens or thousands." }),
  keywords: "roundup rounddown ceiling floor int digits",

  plan({ column: chosen, direction, places, name }, context) {
    if (!chosen) return unfinished("Choose a column of numbers.");
    const [column] = withSqlTypes(context, [findColumnOf(context.columns, chosen, NUMBERS)]);
    if (column.type === "integer" && places >= 0) return withChanged(context, column, name, sqlName(column));
    const sql =
      column.sqlType === "DOUBLE"
        ? roundedDoubleSql(sqlName(column), String(places), CALLS[direction])
        : roundedExactlySql(widened(column), places, direction);
    return withChanged(context, column, name, sql);
  },
});

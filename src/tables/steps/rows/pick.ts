import { z } from "zod";
import { InputError, plural } from "../../../runtime/errors";
import { textField } from "../fields";
import { numbered } from "../row-order";
import { defineStep, unfinished } from "../step";

function parseRange(text: string): [number, number] {
  const found = /^(\d{1,15})(\s*(?:-|–|\.\.|to)\s*(\d{1,15})?)?$/.exec(text);
  if (!found) throw new InputError(`"${text}" is not a row number or a range. Write them like 1, 5, 10-20.`);
  const first = Number(found[1]);
  const last = found[3] ? Number(found[3]) : found[2] ? Number.MAX_SAFE_INTEGER : first;
  if (first === 0) throw new InputError("Rows are counted from 1. Replace the 0.");
  if (last < first) throw new InputError(`The range ${text} runs backwards. Write ${last}-${first}.`);
  return [first, last];
}

export const pick = defineStep({
  schema: z
    .object({
      kind: z.literal("pick"),
      rows: textField({
        title: "Row numbers",
        description:
          "The rows to keep, counted from 1. A range with no end, such as 100-, runs to the last row.",
        lead: "keep rows",
        placeholder: "1, 5, 10-20",
      }),
    })
    .meta({
      title: "Pick rows",
      description: "Select rows by position or range, in the order you list them.",
    }),
  keywords: "slice iloc",

  plan({ rows }, { input, columns, rowCount }) {
    const items = rows.split(",").map((item) => item.trim());
    const ranges = items.filter(Boolean).map(parseRange);
    if (ranges.length === 0) return unfinished("Type the numbers of the rows to keep.");
    const overshoots = ranges.flat().some((end) => end > rowCount && end !== Number.MAX_SAFE_INTEGER);
    const { from, position } = numbered(input, columns);
    const list = ranges.map(([first, last], at) => `(${at}, ${first}, ${last})`).join(", ");
    return {
      sql: [
        `select a.* exclude (${position})`,
        `from ${from} a`,
        `join (values ${list}) b(turn, low, high)`,
        `  on a.${position} between b.low and b.high`,
        `order by b.turn, a.${position}`,
      ].join("\n"),
      notes: overshoots ? [`The table has only ${plural(rowCount, "row")}.`] : [],
    };
  },
});

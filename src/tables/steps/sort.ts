import { z } from "zod";
import { plainIdentifier } from "../sql/quote";
import { choiceField, columnField, defineStep, findColumn, listField, unfinished } from "./step";

const key = z.object({
  column: columnField(),
  direction: choiceField(
    { asc: { label: "ascending" }, desc: { label: "descending" } },
    { title: "Direction" },
  ),
});

export const sort = defineStep({
  schema: z
    .object({ kind: z.literal("sort"), by: listField(key, { title: "By", add: "Then by" }) })
    .meta({ title: "Sort", description: "Order the rows. Ties keep their order; missing values go last." }),

  plan({ by }, { input, columns }) {
    const keys = by
      .filter(({ column }) => column)
      .map(({ column, direction }) => `${plainIdentifier(findColumn(columns, column).name)} ${direction}`);
    if (keys.length === 0) return unfinished("Choose a column to sort by.");
    return { sql: `select *\nfrom ${input}\norder by ${keys.join(", ")}, row_number() over ()` };
  },
});

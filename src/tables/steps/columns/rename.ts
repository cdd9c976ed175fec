import { z } from "zod";
import { plainIdentifier } from "../../sql/quote";
import { columnField, listField, textField } from "../fields";
import { checkDistinct, findColumn } from "../find-column";
import { defineStep, unfinished } from "../step";

const renaming = z.object({
  column: columnField(),
  to: textField({ title: "New name", lead: "to", placeholder: "new name" }),
});

export const rename = defineStep({
  schema: z
    .object({
      kind: z.literal("rename"),
      names: listField(renaming, {
        title: "Columns",
        description: "Each column with its new name.",
        add: "Rename another",
      }),
    })
    .meta({ title: "Rename", description: "Give columns new names." }),
  keywords: "header heading",

  plan({ names }, { input, columns }) {
    const filled = names.filter(({ column, to }) => column && to.trim());
    if (filled.length === 0) return unfinished("Choose a column and type its new name.");
    const newNames = new Map(filled.map(({ column, to }) => [findColumn(columns, column).name, to.trim()]));
    checkDistinct(columns.map(({ name }) => newNames.get(name) ?? name));
    const list = [...newNames].map(([from, to]) => `${plainIdentifier(from)} as ${plainIdentifier(to)}`);
    return { sql: `select * rename (${list.join(", ")})\nfrom ${input}` };
  },
});

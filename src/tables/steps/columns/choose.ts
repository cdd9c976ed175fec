import { z } from "zod";
import { InputError } from "../../../runtime/errors";
import { plainIdentifier } from "../../sql/quote";
import { choiceField, field } from "../fields";
import { findColumn } from "../find-column";
import { defineStep, unfinished } from "../step";

export const choose = defineStep({
  schema: z
    .object({
      kind: z.literal("choose"),
      mode: choiceField(
        { keep: { label: "Keep only" }, drop: { label: "Leave out" } },
        { title: "Action", description: "Whether the columns are kept or left out." },
      ),
      columns: field(z.array(z.string()).default([]), {
        title: "Columns",
        description: "The columns to keep or to leave out.",
        input: "columns",
      }),
    })
    .meta({
      title: "Choose columns",
      description: "Keep some columns, in the order you pick them, or leave some out.",
    }),
  keywords: "select drop remove delete hide reorder",

  plan(step, { input, columns }) {
    const chosen = new Set(step.columns.map((name) => findColumn(columns, name).name));
    if (chosen.size === 0) return unfinished("Pick some columns.");
    const list = [...chosen].map(plainIdentifier).join(", ");
    if (step.mode === "keep") return { sql: `select ${list}\nfrom ${input}` };
    if (chosen.size === columns.length) throw new InputError("That leaves no columns. Keep at least one.");
    return { sql: `select * exclude (${list})\nfrom ${input}` };
  },
});

import { z } from "zod";
import { plural } from "../../../runtime/errors";
import { columnsField } from "../fields";
import { findColumns } from "../find-column";
import { defineStep, unfinished } from "../step";
import { levelsOf } from "./levels";

const MAX_TABLES = 50;
const MAX_NAME_LENGTH = 40;

/** A name that needs no more than quotes in SQL, and is safe as part of a file's name. */
function partName(label: string): string {
  const words = label.replace(/^-(?=\d)/, "minus_").match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["group"];
  return [...words.join("_")].slice(0, MAX_NAME_LENGTH).join("");
}

export const split = defineStep({
  schema: z
    .object({
      kind: z.literal("split"),
      by: columnsField({
        title: "Split by",
        description: "Each combination of these columns becomes a table.",
        lead: "by",
      }),
    })
    .meta({ title: "Split by group", description: "Make a further table of each group's rows." }),

  plan(step, context) {
    const keys = findColumns(context.columns, step.by);
    if (keys.length === 0) return unfinished("Pick columns to split by.");
    const parts = levelsOf(context, keys, MAX_TABLES, "tables").map(({ label, test }) => ({
      name: partName(label),
      sql: `select *\nfrom ${context.input}\nwhere ${test}`,
    }));
    return {
      parts,
      notes: [
        `Makes ${plural(parts.length, "further table")} for other cells to use. This cell's own table keeps all rows.`,
      ],
    };
  },
});

import { z } from "zod";
import { InputError } from "../../../runtime/errors";
import { literal } from "../../sql/quote";
import { type Result, resultName, sqlName, withResults } from "../columns/result";
import { choiceField, columnField, field, optionalNumberField } from "../fields";
import { findColumnOf } from "../find-column";
import { defineStep, unfinished } from "../step";
import { TEXT, trimmedSql } from "./text-sql";

const MAX_PARTS = 50;

export const splitText = defineStep({
  schema: z
    .object({
      kind: z.literal("splitText"),
      column: columnField("Column", { types: TEXT }).describe("The column of text to cut."),
      separator: field(z.string().default(","), {
        title: "Separator",
        description: "The text between the pieces. Empty means spaces.",
        lead: "at each",
        placeholder: "space",
      }),
      into: choiceField(
        { columns: { label: "columns" }, rows: { label: "rows" } },
        { title: "Split into", description: "Whether each piece gets a column or a row.", lead: "into" },
      ),
      parts: optionalNumberField(z.int().min(2).max(MAX_PARTS), {
        title: "Number of columns",
        description:
          "How many columns to make. The last takes the rest. Left out, there are as many as the longest value needs.",
        lead: "how many",
        placeholder: "all",
        expects: `Enter a whole number from 2 to ${MAX_PARTS}.`,
        showIf: { into: ["columns"] },
      }),
    })
    .meta({ title: "Split text", description: "Cut text at a separator, into several columns or rows." }),
  keywords: "text to columns textsplit separate delimiter explode unnest",

  plan(step, context) {
    const { input, columns } = context;
    if (!step.column) return unfinished("Choose a column of text.");
    const column = findColumnOf(columns, step.column, TEXT);
    const separator = step.separator || " ";
    const value = sqlName(column);
    const pieces = `string_split(${separator === " " ? trimmedSql(value) : value}, ${literal(separator)})`;
    const tidied = (piece: string) => `nullif(trim(${piece}), '')`;
    if (step.into === "rows") {
      const sql = tidied(`unnest(coalesce(${pieces}, [null]))`);
      return { sql: withResults(context, { name: column.name, sql }).sql };
    }
    const count = step.parts ?? Math.max(1, context.count(`select max(len(${pieces})) from ${input}`));
    if (count > MAX_PARTS) {
      throw new InputError(
        `That would make ${count} columns, and the limit is ${MAX_PARTS}. Say how many you want, or split into rows.`,
      );
    }
    const results: Result[] = [];
    for (let at = 1; at <= count; at++) {
      const piece =
        at < count ? `${pieces}[${at}]` : `array_to_string(${pieces}[${at}:], ${literal(separator)})`;
      results.push({
        name: resultName("", `${column.name}_${at}`, [...columns, ...results]),
        sql: tidied(piece),
      });
    }
    const plan = withResults(context, ...results);
    return count > 1 ? plan : { ...plan, notes: [`No value holds "${separator}". Type another separator.`] };
  },
});

import { z } from "zod";
import { InputError, plural } from "../../../runtime/errors";
import { literal } from "../../sql/quote";
import { sameNameField, sqlName, withChanged } from "../columns/result";
import { choiceField, columnField, textField, yesNoField } from "../fields";
import { findColumnOf } from "../find-column";
import { defineStep, unfinished } from "../step";
import { escapedPattern, groupsIn, TEXT } from "./text-sql";

export const replace = defineStep({
  schema: z
    .object({
      kind: z.literal("replace"),
      column: columnField("Column", { types: TEXT, lead: "in" }).describe("The column of text to search."),
      match: choiceField(
        {
          text: { label: "the text" },
          whole: { label: "the whole value" },
          pattern: { label: "the pattern" },
        },
        {
          title: "What to match",
          description: "Finds a piece of text, a whole value, or a pattern (a regular expression).",
          lead: "replace",
        },
      ),
      find: textField({
        title: "Find",
        description: "The text or pattern to look for.",
        placeholder: "find",
      }),
      replacement: textField({
        title: "Replace with",
        description: "The text to put in its place. After a pattern, \\1 stands for its first bracket.",
        lead: "with",
        placeholder: "nothing",
      }),
      name: sameNameField(),
      ignoreCase: yesNoField({
        title: "Ignore case",
        description: "Takes upper and lower case as the same.",
      }),
    })
    .meta({ title: "Replace text", description: "Find text in a column, and replace or remove it." }),
  keywords: "substitute regex gsub",

  plan(step, context) {
    if (!step.column || !step.find) return unfinished("Choose a column, and type what to find.");
    const column = findColumnOf(context.columns, step.column, TEXT);
    const escaped = escapedPattern(step.find);
    const pattern = { text: escaped, whole: `^${escaped}$`, pattern: step.find }[step.match];
    const replacement =
      step.match === "pattern" ? step.replacement : step.replacement.replaceAll("\\", "\\\\");
    // Refuse a bad backslash in the replacement here, because DuckDB would silently leave the text unchanged.
    for (const [written, next] of replacement.matchAll(/\\(.?)/gs)) {
      if (next === "\\" || parseInt(next) <= groupsIn(pattern)) continue;
      throw new InputError(`${written} stands for no bracket of the pattern. For a backslash, write two.`);
    }
    const value = sqlName(column);
    const sql = `regexp_replace(${value}, ${literal(pattern)}, ${literal(replacement)}, '${step.ignoreCase ? "gi" : "g"}')`;
    const changed = context.count(`select count(*) from ${context.input} where ${sql} <> ${value}`);
    const plan = withChanged(context, column, step.name, sql);
    return { ...plan, notes: [`Changes ${plural(changed, "value")}.`, ...plan.notes] };
  },
});

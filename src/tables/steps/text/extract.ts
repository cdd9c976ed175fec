import { z } from "zod";
import { plural } from "../../../runtime/errors";
import { nameField, resultName, sqlName, withResults } from "../columns/result";
import { choiceField, columnField, field, textField } from "../fields";
import { findColumnOf } from "../find-column";
import { defineStep, unfinished } from "../step";
import { escapedPattern, groupsIn, matchSql, TEXT } from "./text-sql";

const PARTS = {
  before: { label: "the text before" },
  after: { label: "the text after" },
  between: { label: "the text between" },
  first: { label: "the first characters" },
  last: { label: "the last characters" },
  middle: { label: "characters from the middle" },
  number: { label: "the first number" },
  pattern: { label: "a match of the pattern" },
};
const NEED_TEXT = ["before", "after", "between", "pattern"];
/** A hyphen after a letter or digit, as in A-12, is no minus sign. */
const NUMBER = String.raw`(?:(?:^|[^\pL\d])(?:[-−]\p{Sc}?\.?|\.))?\d+(?:,\d{3}\b)*(?:\.\d+)?`;
const MAX_POSITION = 1_000_000;

const position = (initial: number) => z.int().min(1).max(MAX_POSITION).default(initial);

const schema = z
  .object({
    kind: z.literal("extract"),
    column: columnField("Column", { types: [...TEXT, "integer"], lead: "from" }).describe(
      "The column of text to take a part of.",
    ),
    part: choiceField(PARTS, {
      title: "Part",
      description: "Which part to take: next to a mark, by position, the first number, or a pattern's match.",
      lead: "take",
    }),
    find: textField({
      title: "Text to find",
      description:
        "The mark to look for. Its first occurrence counts. Of a pattern, a regular expression, the first bracket is taken if it has one.",
      placeholder: "such as ,",
      showIf: { part: NEED_TEXT },
    }),
    until: textField({
      title: "Text that ends it",
      description: "The mark at which the part ends.",
      lead: "and",
      placeholder: "such as .",
      showIf: { part: ["between"] },
    }),
    start: field(position(1), {
      title: "First position",
      description: "Where the middle part starts, counted from 1.",
      lead: "starting at",
      showIf: { part: ["middle"] },
    }),
    length: field(position(3), {
      title: "Characters",
      description: "How many characters to take.",
      lead: "as many as",
      showIf: { part: ["first", "last", "middle"] },
    }),
    name: nameField(),
  })
  .meta({
    title: "Extract text",
    description: "Take a part of each text: by position, between marks, or its number.",
  });

function partSql({ part, find, until, start, length }: z.output<typeof schema>, text: string): string {
  const [from, to] = [find, until].map(escapedPattern);
  switch (part) {
    case "before":
      return matchSql(text, `(?s)^\\s*(.*?)\\s*${from}`);
    case "after":
      return matchSql(text, `(?s)${from}\\s*(.*?)\\s*$`);
    case "between":
      return matchSql(text, `(?s)${from}\\s*(.*?)\\s*${to}`);
    case "first":
      return `left(${text}, ${length})`;
    case "last":
      return `right(${text}, ${length})`;
    case "middle":
      return `nullif(substring(${text}, ${start}, ${length}), '')`;
    case "number":
      return `try_cast(regexp_extract(replace(regexp_replace(${matchSql(text, NUMBER, 0)}, '[,\\p{Sc}]', '', 'g'), '−', '-'), '-?\\d*\\.?\\d+$') as double)`;
    case "pattern":
      return matchSql(text, find, Math.min(1, groupsIn(find)));
  }
}

export const extract = defineStep({
  schema,
  keywords: "left right mid substring regex prefix suffix",

  plan(step, context) {
    if (!step.column) return unfinished("Choose a column.");
    if ((NEED_TEXT.includes(step.part) && !step.find) || (step.part === "between" && !step.until))
      return unfinished("Type the text to find.");
    const column = findColumnOf(context.columns, step.column, [...TEXT, "integer"]);
    const value = sqlName(column);
    const sql = partSql(step, column.type === "text" ? value : `${value}::varchar`);
    const plan = withResults(context, {
      name: resultName(step.name, `${column.name}_part`, context.columns),
      sql,
    });
    const without = context.count(`select count(${value}) - count(${sql}) from ${context.input}`);
    if (without > 0) plan.notes.push(`Found nothing in ${plural(without, "value")}.`);
    return plan;
  },
});

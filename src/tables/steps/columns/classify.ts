import { z } from "zod";
import { literal } from "../../sql/quote";
import { condition, conditionSql, isFilled } from "../conditions";
import { choiceField, columnField, listField, textField } from "../fields";
import { defineStep, unfinished } from "../step";
import { resultName, withResults } from "./result";

const rule = condition.extend({
  column: columnField("Column", { lead: "if" }),
  next: choiceField({ label: { label: "then" }, and: { label: "and" } }, { title: "What follows" }),
  label: textField({ title: "Class", placeholder: "class", showIf: ({ next }) => next === "label" }),
});

type Rule = z.output<typeof rule>;

/** Lines joined by "and" make one case, which counts once all of them are filled in. */
function casesOf(rules: Rule[]): { tests: Rule[]; label: string }[] {
  const cases = [];
  let tests: Rule[] = [];
  for (const each of rules) {
    tests.push(each);
    if (each.next === "and") continue;
    if (each.label && tests.every(isFilled)) cases.push({ tests, label: each.label });
    tests = [];
  }
  return cases;
}

/** Classes stay text, unless all are whole numbers or all are true or false. */
function labelWriter(labels: string[]): (label: string) => string {
  const plain = [/^(0|-?[1-9]\d{0,17})$/, /^(true|false)$/].some((kind) =>
    labels.every((label) => kind.test(label)),
  );
  return plain ? String : literal;
}

export const classify = defineStep({
  schema: z
    .object({
      kind: z.literal("classify"),
      name: textField({
        title: "Result name",
        description: "The name of the new column. A column of that name is replaced.",
        lead: "into",
        placeholder: "name (optional)",
      }),
      otherwise: textField({
        title: "Class of other rows",
        description: "The label of the rows that meet no rule.",
        lead: "rows that meet no rule get",
        placeholder: "missing",
      }),
      rules: listField(rule, {
        title: "Rules",
        description: "Conditions, each with the class that it gives. The first that holds counts.",
        add: "Add rule",
      }),
    })
    .meta({ title: "Classify", description: "Label each row by the first rule that it meets." }),
  keywords: "if ifs case when conditional flag",

  plan({ name, otherwise, rules }, context) {
    const { columns } = context;
    const cases = casesOf(rules);
    if (cases.length === 0) return unfinished("Write a condition and the class that it gives.");
    const labelSql = labelWriter([...cases.map(({ label }) => label), otherwise].filter(Boolean));
    const lines = cases.map(
      ({ tests, label }) =>
        `when ${tests.map((test) => conditionSql(test, columns)).join(" and ")} then ${labelSql(label)}`,
    );
    if (otherwise) lines.push(`else ${labelSql(otherwise)}`);
    return withResults(context, {
      name: resultName(name, "class", columns),
      sql: `case\n  ${lines.join("\n  ")}\nend`,
    });
  },
});

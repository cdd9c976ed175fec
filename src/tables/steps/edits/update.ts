import { z } from "zod";
import { plural } from "../../../runtime/errors";
import { expressionInputs, mayReorder, renameInExpression } from "../../sql/expression";
import { withSqlTypes } from "../columns/exact";
import { namesOf, sqlName, withResults, withWindowResults } from "../columns/result";
import { conditionsField, whereSql } from "../conditions";
import { choiceField, columnField, listField, textField, valueField } from "../fields";
import { findColumn } from "../find-column";
import { defineStep, unfinished } from "../step";
import { storedValueSql } from "../typed-values";
import { checkEachOnce } from "./assignments";

const assignment = z.object({
  column: columnField("Column to set", { lead: "set" }),
  to: choiceField(
    {
      value: { label: "to the value" },
      missing: { label: "to missing" },
      formula: { label: "to the formula" },
    },
    { title: "Kind of new value" },
  ),
  value: valueField({ title: "New value", showIf: ({ to }) => to === "value" }),
  formula: textField({
    title: "Formula",
    input: "formula",
    placeholder: "such as price * 1.1",
    showIf: ({ to }) => to === "formula",
  }),
});

type Assignment = z.output<typeof assignment>;

const isFilled = ({ column, to, value, formula }: Assignment) =>
  column !== "" && (to === "value" ? value !== "" : to === "missing" || formula.trim() !== "");
const formulasOf = (set: Assignment[]) =>
  set.filter(({ to }) => to === "formula").map(({ formula }) => formula);

export const update = defineStep({
  schema: z
    .object({
      kind: z.literal("update"),
      match: choiceField(
        {
          all: { label: "rows that meet all of" },
          any: { label: "rows that meet any of" },
          every: { label: "every row" },
        },
        {
          title: "Rows to update",
          description: "Updates the rows that meet all the conditions, or any one, or every row.",
          lead: "in",
        },
      ),
      conditions: conditionsField(({ match }) => match !== "every"),
      set: listField(assignment, {
        title: "New values",
        description: "The columns to change, each with a value or a formula.",
        add: "Set another column",
      }),
    })
    .meta({
      title: "Update rows",
      description: "Change values in the rows that meet conditions. The file stays as it is.",
    }),
  keywords: "edit set",

  plan(step, context) {
    const { input, columns } = context;
    const where = step.match === "every" ? "true" : whereSql(step.match, step.conditions, columns);
    const set = step.set.filter(isFilled);
    if (!where || set.length === 0) return unfinished("Say which rows to change, and what to set.");
    const targets = withSqlTypes(
      context,
      set.map(({ column }) => findColumn(columns, column)),
    );
    checkEachOnce(targets);
    const news = set.map((each, at) => {
      if (each.to !== "formula") {
        const sql = each.to === "missing" ? "null" : storedValueSql(String(each.value), targets[at]);
        return { sql, notes: [], offers: [] };
      }
      const stepWith = (formula: string) => ({
        ...step,
        set: step.set.with(step.set.indexOf(each), { ...each, formula }),
      });
      return context.formula(each.formula, { where, stepWith });
    });
    const values = targets.map(
      (column, at) => `case when ${where} then ${news[at].sql} else ${sqlName(column)} end`,
    );
    const { sql } = news.some((each) => mayReorder(each.sql))
      ? withWindowResults(context, namesOf(targets), () => values)
      : withResults(context, ...targets.map(({ name }, at) => ({ name, sql: values[at] })));
    return {
      sql,
      notes: [
        `Updates ${plural(context.count(`select count(*) from ${input} where ${where}`), "row")}.`,
        ...news.flatMap(({ notes }) => notes),
      ],
      offers: news.flatMap(({ offers }) => offers),
    };
  },

  inputs: ({ set }) => formulasOf(set).flatMap(expressionInputs),
  renamed: (step, rename) => ({
    ...step,
    set: step.set.map((each) => ({ ...each, formula: renameInExpression(each.formula, rename) })),
  }),
});

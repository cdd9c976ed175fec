import { z } from "zod";
import { InputError, plural, quotedList } from "../../../runtime/errors";
import type { SqlColumn } from "../../convert/sql-types";
import { literal } from "../../sql/quote";
import { withSqlTypes } from "../columns/exact";
import { sameNameField, sqlName, withChanged } from "../columns/result";
import { columnField, listField, textField, valueField } from "../fields";
import { findColumn } from "../find-column";
import { defineStep, type StepContext, unfinished } from "../step";
import { storedValueSql, valueSql } from "../typed-values";
import { nearDuplicates } from "./near-duplicates";

const MAX_COMPARED = 2000;
const MAX_PROPOSED = 50;

const change = z.object({
  value: valueField({ title: "Old value" }),
  newValue: textField({ title: "New value", lead: "becomes", placeholder: "missing" }),
});

const schema = z
  .object({
    kind: z.literal("recode"),
    column: columnField().describe("The column whose values change."),
    name: sameNameField(),
    changes: listField(change, {
      title: "Changes",
      description: "Each old value with its new one. Other values stay.",
      add: "Recode another value",
    }),
  })
  .meta({
    title: "Recode",
    description: 'Give values new ones, and merge near-duplicates such as "NY" and "ny ".',
  });

type Recode = z.output<typeof schema>;

/** The column keeps its type if all new values fit it, and otherwise becomes text. */
function recodedSql(changes: Recode["changes"], column: SqlColumn): string {
  const value = sqlName(column);
  const sqlWith = (write: (text: string) => string, rest: string) => {
    const lines = changes.map(
      (each) =>
        `when ${valueSql(String(each.value), column)} then ${each.newValue === "" ? "null" : write(each.newValue)}`,
    );
    return `case ${value}\n  ${lines.join("\n  ")}\n  else ${rest}\nend`;
  };
  try {
    return sqlWith((text) => storedValueSql(text, column), value);
  } catch {
    return sqlWith(literal, `${value}::varchar`);
  }
}

/** Looks among the values as the step leaves them, so that what it has merged is not proposed again. */
function proposals(step: Recode, { input, values }: StepContext, recoded: string) {
  const tallies = values(
    `select v, count(*) from (select ${recoded} as v from ${input}) where length(v) <= 100 group by v order by 2 desc, v limit ${MAX_COMPARED}`,
  );
  const { variants, misspelt } = nearDuplicates(tallies.map(([value, count]) => [value!, Number(count)]));
  return Object.entries({ "near-duplicate": variants, "likely misspelling": misspelt }).flatMap(
    ([noun, found]) => {
      const merges = found.slice(0, MAX_PROPOSED);
      if (merges.length === 0) return [];
      const merged = (text: string) => merges.find(({ value }) => value === text)?.newValue ?? text;
      const changes = [
        ...step.changes.map((each) => ({ ...each, newValue: merged(each.newValue) })),
        ...merges.filter(({ value }) => !step.changes.some((each) => each.value === value)),
      ];
      const example = `"${merges[0].value}" into "${merges[0].newValue}"${merges.length > 1 ? ", …" : ""}`;
      return { label: `Merge ${plural(merges.length, noun)}: ${example}`, step: { ...step, changes } };
    },
  );
}

export const recode = defineStep({
  schema,
  keywords: "map replace values relabel merge categories spelling typos clean switch",

  plan(step, context) {
    if (!step.column) return unfinished("Choose a column.");
    const [column] = withSqlTypes(context, [findColumn(context.columns, step.column)]);
    const changes = step.changes.filter(({ value }) => value !== "");
    const olds = changes.map(({ value }) => String(value));
    const repeated = olds.find((value, at) => olds.indexOf(value) < at);
    if (repeated) throw new InputError(`"${repeated}" is recoded twice. Remove one of its lines.`);
    const sql = changes.length > 0 ? recodedSql(changes, column) : sqlName(column);
    const offers = column.type === "text" ? proposals({ ...step, changes }, context, sql) : [];
    if (changes.length === 0) return { ...unfinished("Type a value, and what it becomes."), offers };

    const counts = olds.map((value) => `count(*) filter (${sqlName(column)} = ${valueSql(value, column)})`);
    const found = context.values(`select ${counts.join(", ")} from ${context.input}`)[0].map(Number);
    const absent = olds.filter((_, at) => found[at] === 0);
    const plan = withChanged(context, column, step.name, sql);
    plan.notes.push(
      `Recodes ${plural(
        found.reduce((a, b) => a + b),
        "value",
      )}.`,
    );
    if (absent.length > 0) plan.notes.push(`No row holds ${quotedList(absent)}.`);
    return { ...plan, offers };
  },
});

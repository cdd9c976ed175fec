import { z } from "zod";
import { InputError } from "../../../runtime/errors";
import { choiceField, columnField, listField, optionalChoiceField, textField, yesNoField } from "../fields";
import { findColumn } from "../find-column";
import { defineStep, unfinished } from "../step";
import { filteringJoin, orderedJoin } from "./join-sql";
import { countEqual, matchNotes } from "./matches";
import {
  a,
  b,
  checkComparable,
  otherTable,
  sharedColumns,
  tableField,
  tableInputs,
  withTableRenamed,
} from "./other-table";
import { checkSize, countWithin, goAheadField } from "./size";

const key = z.object({
  column: columnField("Column here"),
  operator: optionalChoiceField(
    {
      "=": { label: "matches" },
      "!=": { label: "differs from" },
      "<": { label: "is less than" },
      "<=": { label: "is at most" },
      ">": { label: "is more than" },
      ">=": { label: "is at least" },
    },
    { title: "Comparison" },
  ),
  other: textField({ title: "Column there", input: "otherColumn" }),
});

export const join = defineStep({
  schema: z
    .object({
      kind: z.literal("join"),
      table: tableField("with", true),
      keep: choiceField(
        {
          left: { label: "every row of this table (left)" },
          inner: { label: "only rows that match (inner)" },
          right: { label: "every row of the other (right)" },
          full: { label: "every row of both (full)" },
          semi: { label: "rows with a match, as they are (semi)" },
          anti: { label: "rows with no match (anti)" },
        },
        { title: "Keep", description: "Which rows the result has.", lead: "keeping" },
      ),
      natural: yesNoField({
        title: "On all shared names (natural)",
        description: "Match on every column that both tables have.",
      }),
      goAhead: goAheadField(),
      on: listField(key, {
        title: "Match",
        description: "Comparisons of a column here with a column of the other table. All must hold.",
        lead: "where",
        add: "Match on another column",
        showIf: ({ natural }) => !natural,
      }),
    })
    .meta({
      title: "Join",
      description:
        "Match rows with another table's: inner, left, right, full, semi, anti, natural, theta or self.",
    }),
  keywords: "vlookup xlookup hlookup lookup index match merge",

  plan({ table, keep, on, natural, goAhead }, context) {
    const { input, columns, rowCount: rows, count } = context;
    const filled = on.filter(({ column, other }) => column && other);
    if (!table || (!natural && filled.length === 0))
      return unfinished("Choose a table and the columns to match.");
    const other = otherTable(table, context);
    const keys = natural
      ? sharedColumns(columns, other.columns).map((pair) => ({ ...pair, operator: "=" }))
      : filled.map(({ column, operator = "=", other: name }) => {
          const [here, there] = [findColumn(columns, column), findColumn(other.columns, name)];
          checkComparable(here, there);
          return { here: here.name, there: there.name, operator };
        });
    if (keys.length === 0) {
      throw new InputError(
        `${table} shares no column name with this table. Untick "On all shared names" and choose the columns to match.`,
      );
    }
    const matching = keys
      .map(({ here, operator, there }) => `${a(here)} ${operator} ${b(there)}`)
      .join(" and ");
    const equal = keys.filter(({ operator }) => operator === "=");
    const [these, those] = [`${input} a`, `${other.ref} b`];
    const unmatched = (side: string, facing: string) =>
      count(`select count(*) from ${side} anti join ${facing} on ${matching}`);

    if (keep === "semi" || keep === "anti") {
      const notes = matchNotes(
        { pairs: 0, unmatchedHere: unmatched(these, those), unmatchedThere: 0 },
        rows,
        other,
      );
      return { sql: filteringJoin(keep, matching, other, context), notes };
    }

    const limit = { goAhead, inputRows: rows + other.rowCount, advice: "Match on columns that repeat less" };
    const matches =
      equal.length === keys.length
        ? countEqual(equal, other, context)
        : {
            pairs: countWithin(
              `${these} join ${those} on ${matching}`,
              { ...limit, advice: "Add a condition" },
              context,
            ),
            unmatchedHere: unmatched(these, those),
            unmatchedThere: unmatched(those, these),
          };
    checkSize(matches.pairs, limit);
    const matchesOnce = matches.pairs === rows - matches.unmatchedHere;
    const onlyPairs = keep === "inner" || (keep === "left" && matches.unmatchedHere === 0);
    const rowForRow = matchesOnce && (keep === "left" || (keep === "inner" && matches.unmatchedHere === 0));
    const isLookup = matchesOnce && onlyPairs && equal.length === keys.length && other.rowCount < rows;
    const { notes, ...plan } = orderedJoin({ keep, matching, equal, rowForRow, isLookup }, other, context);
    return { ...plan, notes: [...matchNotes(matches, rows, other), ...notes] };
  },

  inputs: tableInputs,
  renamed: withTableRenamed,
});

import { z } from "zod";
import type { ColumnInfo } from "../../../runtime/column";
import { plainIdentifier } from "../../sql/quote";
import { choiceField, columnField, columnsField, optionalNumberField, textField } from "../fields";
import { findColumn, findColumnOf, MOMENTS, ORDERED } from "../find-column";
import { defineStep, unfinished } from "../step";
import { joinByPairs } from "./join-sql";
import { matchNotes } from "./matches";
import { checkComparable, otherTable, tableField, tableInputs, withTableRenamed } from "./other-table";

const MICROSECONDS = { days: 86_400e6, hours: 3600e6, minutes: 60e6, seconds: 1e6 };

/** A column as numbers whose differences are exact and cannot overflow. */
function measured({ name, type }: ColumnInfo): string {
  const column = plainIdentifier(name);
  if (MOMENTS.includes(type)) return `epoch_us(${column}::timestamp)`;
  return type === "integer" ? `${column}::hugeint` : column;
}

export const nearest = defineStep({
  schema: z
    .object({
      kind: z.literal("nearest"),
      table: tableField(),
      column: columnField("Column here", {
        description: "This table's column to match.",
        lead: "matching",
        types: ORDERED,
      }),
      direction: choiceField(
        {
          nearest: { label: "the nearest" },
          before: { label: "the nearest at or below" },
          after: { label: "the nearest at or above" },
        },
        {
          title: "Direction",
          description: "Whether the match may lie on either side, only at or below, or only at or above.",
          lead: "to",
        },
      ),
      other: textField({
        title: "Column there",
        description: "The other table's column to match.",
        input: "otherColumn",
        types: ORDERED,
      }),
      within: optionalNumberField(z.number().min(0), {
        title: "Greatest distance",
        description: "The greatest distance at which rows still match.",
        lead: "within",
        placeholder: "any",
        expects: "Enter a number, 0 or more.",
        startsLine: true,
      }),
      unit: choiceField(
        {
          days: { label: "days" },
          hours: { label: "hours" },
          minutes: { label: "minutes" },
          seconds: { label: "seconds" },
        },
        { title: "Unit", description: "The unit of distances between dates or times.", showFor: MOMENTS },
      ),
      same: columnsField({
        title: "Columns that must be equal",
        description: "Columns of both tables that must also be equal.",
        lead: "and equal in",
        placeholder: "nothing else",
      }),
      distance: textField({
        title: "Distance column",
        description: "The name of a new column that holds the distance.",
        lead: "distance as",
        placeholder: "name (optional)",
      }),
    })
    .meta({
      title: "Nearest join",
      description: "Approximate left join: add the row with the closest number or time, within a threshold.",
    }),
  keywords: "asof approximate",

  plan(step, context) {
    const { input, columns, rowCount: rows, count } = context;
    if (!step.table || !step.column || !step.other)
      return unfinished("Choose a table and the columns to match.");
    const other = otherTable(step.table, context);
    const sides = [
      [findColumnOf(columns, step.column, ORDERED), ...step.same.map((name) => findColumn(columns, name))],
      [
        findColumnOf(other.columns, step.other, ORDERED),
        ...step.same.map((name) => findColumn(other.columns, name)),
      ],
    ];
    sides[0].forEach((here, at) => checkComparable(here, sides[1][at]));
    const keys = step.same.map((_, at) => `k${at}`);
    const [these, those] = sides.map(([column, ...same], side) => {
      const list = [
        measured(column),
        ...same.map(({ name }) => plainIdentifier(name)),
        "row_number() over ()",
      ];
      const from = `(select ${list.join(", ")} from ${side === 0 ? input : other.ref}) t(${["x", ...keys, "n"].join(", ")})`;
      const known = ["isfinite(x::double)", ...keys.map((key) => `${key} is not null`)].join(" and ");
      return `from ${from} where ${known}`;
    });
    const firsts = `(select ${["x", ...keys].join(", ")}, min(n) as n ${those} group by all)`;
    const neighbour = (sign: string) =>
      `select a.n as here, b.n as there, b.x, abs(a.x - b.x) as gap\n    from (${these}) a\n    asof join ${firsts} b` +
      `\n    on ${[...keys.map((key) => `a.${key} = b.${key}`), `a.x ${sign} b.x`].join(" and ")}`;
    const signs = { nearest: [">=", "<"], before: [">="], after: ["<="] }[step.direction];
    const distance = MOMENTS.includes(sides[0][0].type)
      ? `min(gap) / ${MICROSECONDS[step.unit]}`
      : "min(gap)";
    const pairs = [
      `  select here, first(there order by gap, x) as there, ${distance} as distance`,
      `  from (\n    ${signs.map(neighbour).join("\n    union all\n    ")}\n  )`,
      `  group by here${step.within === undefined ? "" : ` having distance <= ${step.within}`}`,
    ].join("\n");

    const matched = count(`select count(*) from (${pairs})`);
    const omitted = sides[1].slice(1).map(({ name }) => name);
    const { sql, notes } = joinByPairs(
      { keep: "left", pairs, distance: step.distance.trim(), omitted },
      other,
      context,
    );
    const matches = { pairs: matched, unmatchedHere: rows - matched, unmatchedThere: 0 };
    return { sql, notes: [...matchNotes(matches, rows, other), ...notes] };
  },

  inputs: tableInputs,
  renamed: withTableRenamed,
});

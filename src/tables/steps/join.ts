import { z } from "zod";
import type { ColumnInfo } from "../../runtime/column";
import { InputError, plural } from "../../runtime/errors";
import { plainIdentifier, plainTableRef, splitTableName } from "../sql/quote";
import { uniqueName } from "../sql/unique-name";
import { numbered } from "./row-order";
import {
  choiceField,
  columnField,
  defineStep,
  findColumn,
  listField,
  NUMBERS,
  textField,
  TYPE_WORDS,
  unfinished,
} from "./step";

/** Past this, and past both inputs, a join is taken for a mistake: it would exhaust the tab's memory. */
const MOST_ROWS = 50_000_000;

const key = z.object({
  column: columnField("Column here"),
  other: textField({ title: "Column there", input: "otherColumn", lead: "matches" }),
});

const family = ({ type }: ColumnInfo) =>
  NUMBERS.includes(type) ? "number" : type === "timestamp" ? "date" : type;

function checkComparable(here: ColumnInfo, there: ColumnInfo): void {
  if (family(here) === family(there)) return;
  throw new InputError(
    `"${here.name}" holds ${TYPE_WORDS[here.type]} but "${there.name}" holds ${TYPE_WORDS[there.type]}. Match columns of one type, or convert one with a Derive step.`,
  );
}

const a = (name: string) => `a.${plainIdentifier(name)}`;
const b = (name: string) => `b.${plainIdentifier(name)}`;

export const join = defineStep({
  schema: z
    .object({
      kind: z.literal("join"),
      table: textField({ title: "With table", lead: "with", input: "table" }),
      keep: choiceField(
        {
          left: { label: "every row of this table" },
          inner: { label: "only rows that match" },
          right: { label: "every row of the other table" },
          full: { label: "every row of both" },
        },
        { title: "Keep", lead: "keeping" },
      ),
      on: listField(key, { title: "Match", lead: "where", add: "Match on another column" }),
    })
    .meta({ title: "Join", description: "Add the columns of another table's matching rows." }),

  plan({ table, keep, on }, { input, columns, describe, count }) {
    const filled = on.filter(({ column, other }) => column && other);
    if (!table || filled.length === 0) return unfinished("Choose a table and the columns to match.");
    const other = describe(table);
    const otherRef = plainTableRef(table);
    const keys = filled.map((pair) => {
      const [here, there] = [findColumn(columns, pair.column), findColumn(other.columns, pair.other)];
      checkComparable(here, there);
      return { here: here.name, there: there.name };
    });
    const matching = keys.map(({ here, there }) => `${a(here)} = ${b(there)}`).join(" and ");

    const size = uniqueName(
      "size",
      keys.map(({ there }) => there),
    );
    const otherKeys = [...new Set(keys.map(({ there }) => plainIdentifier(there)))].join(", ");
    const groups = `(select ${otherKeys}, count(*) as ${size} from ${otherRef} group by all)`;
    const pairs = count(`select sum(b.${size})::double from ${input} a join ${groups} b on ${matching}`);
    const rows = count(`select count(*) from ${input}`);
    if (pairs > Math.max(MOST_ROWS, rows, other.rowCount)) {
      throw new InputError(
        `This join would give ${plural(pairs, "row")}. Match on columns that repeat less.`,
      );
    }
    const unmatched = count(`select count(*) from ${input} a anti join ${otherRef} b on ${matching}`);
    const notes = [];
    if (unmatched > 0) notes.push(`${plural(unmatched, "row")} found no match in ${table}.`);
    if (pairs > rows - unmatched) notes.push(`Some rows match several in ${table}, so they are repeated.`);

    // Each key appears once, so rows that only the other table has must bring theirs.
    const merged = new Map(
      keep === "right" || keep === "full" ? keys.map(({ here, there }) => [here, there]) : [],
    );
    const list = columns.map(({ name }) =>
      merged.has(name)
        ? `coalesce(${a(name)}, ${b(merged.get(name)!)}) as ${plainIdentifier(name)}`
        : a(name),
    );
    const taken = columns.map(({ name }) => name);
    for (const { name } of other.columns.filter(({ name }) => !keys.some(({ there }) => there === name))) {
      const clashes = uniqueName(name, taken) !== name;
      const shown = clashes ? uniqueName(`${name}_${table.replace(".", "_")}`, taken) : name;
      list.push(clashes ? `${b(name)} as ${plainIdentifier(shown)}` : b(name));
      taken.push(shown);
    }

    const [left, right] = [numbered(input, columns), numbered(otherRef, other.columns)];
    const sql = [
      `select ${list.join(", ")}`,
      `from ${left.from} a`,
      `${keep} join ${right.from} b`,
      `  on ${matching}`,
      `order by a.${left.position}, b.${right.position}`,
    ].join("\n");
    return { sql, notes };
  },

  inputs: ({ table }) => (table ? [table] : []),
  renamed(step, rename) {
    const { cell } = splitTableName(step.table);
    return cell ? { ...step, table: rename(cell) + step.table.slice(cell.length) } : step;
  },
});

import { plainIdentifier } from "../../sql/quote";
import { uniqueName } from "../../sql/unique-name";
import { namesOf } from "../columns/result";
import { checkDistinct } from "../find-column";
import { numbered } from "../row-order";
import type { StepContext } from "../step";
import { a, addedColumns, b, type ColumnPair, type OtherTable } from "./other-table";

interface Join {
  keep: "left" | "inner" | "right" | "full";
  matching: string;
  /** Columns matched by equality. Each pair appears once. */
  equal: ColumnPair[];
  /** Each row of the input gives exactly one row. */
  rowForRow?: boolean;
  /** Each row of the result is a row of the input with its only match, in a smaller table. */
  isLookup?: boolean;
}

/** A join whose rows follow the input's order, then the other table's. */
export function orderedJoin(
  { keep, matching, equal, rowForRow, isLookup }: Join,
  other: OtherTable,
  { input, columns }: StepContext,
) {
  const { list, names, notes } = addedColumns(
    namesOf(columns),
    other,
    equal.map(({ there }) => there),
  );
  const [left, right] = [numbered(input, columns), numbered(other.ref, other.columns)];
  const position = uniqueName(left.position, [...namesOf(columns), ...names]);
  const lookedUp = [...namesOf(columns).map(a), ...list, `a.${left.position} as ${position}`].join(", ");
  const unsorted = isLookup
    ? { sql: `select ${lookedUp} from ${left.from} a join ${other.ref} b on ${matching}`, position }
    : undefined;
  // Only the added columns need their order restored.
  if (rowForRow && list.length > 0) {
    const added = `select ${list.join(", ")}\n  from ${left.from} a\n  left join ${other.ref} b on ${matching}\n  order by a.${left.position}`;
    return { sql: `select a.*, b.*\nfrom ${input} a\npositional join (\n  ${added}\n) b`, unsorted, notes };
  }
  // Rows that only the other table has must bring their keys.
  const merged = new Map(
    keep === "right" || keep === "full" ? equal.map(({ here, there }) => [here, there]) : [],
  );
  const own = namesOf(columns).map((name) =>
    merged.has(name) ? `coalesce(${a(name)}, ${b(merged.get(name)!)}) as ${plainIdentifier(name)}` : a(name),
  );
  const sql = [
    `select ${[...own, ...list].join(", ")}`,
    `from ${left.from} a`,
    `${keep} join ${right.from} b`,
    `  on ${matching}`,
    `order by a.${left.position}, b.${right.position}`,
  ].join("\n");
  return { sql, unsorted, notes };
}

/** The input's rows that have a match (semi) or none (anti), in their order. */
export function filteringJoin(
  keep: "semi" | "anti",
  matching: string,
  other: OtherTable,
  { input, columns }: StepContext,
) {
  const { from, position } = numbered(input, columns);
  return `select a.* exclude (${position})\nfrom ${from} a\n${keep} join ${other.ref} b on ${matching}\norder by a.${position}`;
}

interface Pairing {
  keep: "left" | "inner";
  /** A query for `here` and `there`, the positions of two rows, and their `distance`. */
  pairs: string;
  /** The name of the distance column, or "" for none. */
  distance: string;
  omitted?: string[];
}

export function joinByPairs(
  { keep, pairs, distance, omitted }: Pairing,
  other: OtherTable,
  { input, columns }: StepContext,
) {
  const { list, names, notes } = addedColumns(namesOf(columns), other, omitted);
  if (distance) {
    checkDistinct([...namesOf(columns), ...names, distance]);
    list.push(`p.distance as ${plainIdentifier(distance)}`);
  }
  const [left, right] = [numbered(input, columns), numbered(other.ref, other.columns)];
  const sql = [
    `select ${[...namesOf(columns).map(a), ...list].join(", ")}`,
    `from ${left.from} a`,
    `${keep} join (\n${pairs}\n) p on p.here = a.${left.position}`,
    `${keep} join ${right.from} b on p.there = b.${right.position}`,
    `order by a.${left.position}, p.there`,
  ].join("\n");
  return { sql, notes };
}

import type { ColumnInfo } from "../../../runtime/column";
import { InputError } from "../../../runtime/errors";
import { literal } from "../../sql/quote";
import { finiteSql } from "../columns/exact";
import type { StepContext } from "../step";

/** One combination of values: words to name it by, and the SQL that picks its rows. */
export interface Level {
  label: string;
  test: string;
}

const labelOf = (value: string | null) =>
  value === null ? "missing" : value.replace(/\p{Cc}+/gu, " ").trim() || "blank";

/** The distinct combinations of `keys` in order, refused if there are more than `most` of them. */
export function levelsOf(
  { input, values, count }: StepContext,
  keys: ColumnInfo[],
  most: number,
  becoming: string,
): Level[] {
  const names = keys.map(finiteSql);
  const distinct = `select distinct ${names.join(", ")} from ${input}`;
  const rows = values(`${distinct} order by all limit ${most + 1}`);
  if (rows.length > most) {
    const found = count(`select count(*) from (${distinct})`).toLocaleString("en-US");
    throw new InputError(
      `That would make ${found} ${becoming}, and the limit is ${most}. Choose a column with fewer values, or filter or bin it first.`,
    );
  }
  // DuckDB reads a quoted value in the type of the column that it is compared with.
  const testOf = (value: string | null, at: number) =>
    `${names[at]} ${value === null ? "is null" : `= ${literal(value)}`}`;
  return rows.map((row) => ({ label: row.map(labelOf).join("_"), test: row.map(testOf).join(" and ") }));
}

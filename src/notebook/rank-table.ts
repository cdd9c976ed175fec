import { numberColumn, type Column } from "../runtime/column";
import { InputError, quotedList } from "../runtime/errors";
import { tableRef } from "../tables/sql/quote";
import type { TableEngine, TableName } from "../tables/types";

let scratchTables = 0;

/** 1 for the highest value. Equal values keep the order of their rows. */
function rankColumn(added: Column[], by: string): Column {
  const numbers = added.filter((column) => column.type !== "text");
  const values = numbers.find(({ name }) => name === by)?.values;
  if (!values)
    throw new InputError(
      `The rows cannot be ranked by "${by}". The numbers that the model adds are ${quotedList(numbers.map(({ name }) => name))}.`,
    );
  const ranks = new Float64Array(values.length);
  Int32Array.from(values.keys())
    .sort((a, b) => values[b] - values[a] || a - b)
    .forEach((row, place) => (ranks[row] = place + 1));
  return { ...numberColumn("rank", ranks), type: "integer" };
}

/** Stores the columns of `base` and then those `added`. To `rank` by one of those adds each row's rank, and sorts by it. */
export async function storeRanked(
  tables: TableEngine,
  { name, rank }: { name: TableName; rank?: string },
  added: Column[],
  base?: TableName,
) {
  if (!rank) return tables.store(name, added, base);
  // No cell can have such a name.
  const scratch = `(unranked ${++scratchTables})`;
  try {
    await tables.store(scratch, [rankColumn(added, rank), ...added], base);
    return await tables.query(name, `from ${tableRef(scratch)} order by "rank"`);
  } finally {
    await tables.drop(scratch);
  }
}

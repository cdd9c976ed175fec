import { useEffect, useState } from "react";
import { type ColumnInfo, valueAt } from "../../runtime/column";
import { messageOf } from "../../runtime/errors";
import { literal, tableRef } from "../../tables/sql/quote";
import { finiteSql } from "../../tables/steps/columns/exact";
import type { TableInfo } from "../../tables/types";
import { tables } from "../engine/tables";

export const MAX_LISTED = 200;
const WAIT_MS = 150;

interface ValueCounts {
  /** Each value as a filter would be given it. */
  values?: { value: string | null; count: number }[];
  distinct?: number;
  error?: string;
}

export function countsSql(table: TableInfo, column: ColumnInfo, search: string): string {
  // Only with an exponent is a number of many digits read back as the same double.
  const exactly =
    "case when typeof(v) = 'DOUBLE' and length(v::varchar) > 16 and not contains(v::varchar, 'e') then 'e0' end";
  const text =
    column.type === "number"
      ? `regexp_replace(v::varchar, '[.]0$', '') || coalesce(${exactly}, '')`
      : "v::varchar";
  const where = search && `where contains(lower(coalesce(v::varchar, 'missing')), lower(${literal(search)}))`;
  const counted = `select ${finiteSql(column)} as v, count(*) as n from ${tableRef(table.name)} group by 1`;
  const commonest = `select *, count(*) over () as kinds from (${counted}) ${where} order by n desc, v limit ${MAX_LISTED}`;
  return `select ${text} as written, n, kinds from (${commonest}) order by ${column.type === "text" ? "lower(v) nulls first," : ""} v nulls first`;
}

/** A column's commonest values that contain `search`, in their own order. */
export function useValueCounts(table: TableInfo, column: ColumnInfo, search: string): ValueCounts {
  const sql = countsSql(table, column, search);
  const [found, setFound] = useState<ValueCounts>({});
  useEffect(() => {
    let current = true;
    async function count(): Promise<ValueCounts> {
      const [written, counts, kinds] = await tables.select(sql);
      const values = Array.from("values" in counts ? counts.values : [], (count, row) => ({
        value: valueAt(written, row) as string | null,
        count,
      }));
      return { values, distinct: values.length && Number(valueAt(kinds, 0)) };
    }
    const timer = setTimeout(async () => {
      const result = await count().catch((error) => ({ error: messageOf(error) }));
      if (current) setFound(result);
    }, WAIT_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [sql]);
  return found;
}

import { useEffect, useState } from "react";
import type { Value } from "../../runtime/column";
import { messageOf } from "../../runtime/errors";
import type { ColumnProfile, Look, TableInfo } from "../../tables/types";
import { tables } from "../engine/tables";

const ROW_BLOCK = 50;
const COLUMN_BLOCK = 8;

/** A half-open range. */
type Span = [first: number, end: number];

interface Loaded {
  key: string;
  firstRow: number;
  rows: Value[][];
  positions: Map<string, number>;
  error?: string;
}

/** Whole blocks, with one to spare on each side. */
function padded([first, end]: Span, block: number): Span {
  return [Math.max(0, Math.floor(first / block) - 1) * block, (Math.ceil(end / block) + 1) * block];
}

/** The values around those in sight. One request runs at a time, so dragging the scroll bar builds no queue. */
export function useVisibleValues(
  table: TableInfo,
  revision: number,
  rowSpan: Span,
  columnSpan: Span,
  look?: Look,
) {
  const [firstRow, endRow] = padded(rowSpan, ROW_BLOCK);
  const [firstColumn, endColumn] = padded(columnSpan, COLUMN_BLOCK);
  const key = [table.name, revision, firstRow, endRow, firstColumn, endColumn, JSON.stringify(look)].join(
    "/",
  );
  const [loaded, setLoaded] = useState<Loaded>();
  const [busy, setBusy] = useState(false);

  useEffect(() => {
    if (busy || loaded?.key === key) return;
    const names = table.columns.slice(firstColumn, endColumn).map(({ name }) => name);
    const asked = { key, firstRow, positions: new Map(names.map((name, at) => [name, at])) };
    setBusy(true);
    tables
      .rows(table.name, firstRow, endRow - firstRow, names, look)
      .then(
        (rows) => setLoaded({ ...asked, rows }),
        (error) => setLoaded({ ...asked, rows: [], error: messageOf(error) }),
      )
      .finally(() => setBusy(false));
  }, [busy, loaded, key, table, firstRow, endRow, firstColumn, endColumn, look]);

  return {
    /** `undefined` while on its way. */
    valueAt: (row: number, column: string): Value | undefined =>
      loaded?.rows[row - loaded.firstRow]?.[loaded.positions.get(column) ?? -1],
    loading: loaded?.key !== key,
    error: loaded?.key === key ? loaded.error : undefined,
  };
}

/** A table's profiles by column name. Those of the run before stay until the new ones come. */
export function useProfiles(table: TableInfo | undefined, revision = 0): ReadonlyMap<string, ColumnProfile> {
  const [profiles, setProfiles] = useState(new Map<string, ColumnProfile>());
  useEffect(() => {
    if (!table) return;
    let current = true;
    // The engine answers in order, and the first rows should not wait for this.
    const timer = setTimeout(async () => {
      // The table may have been dropped since; its cell then says why.
      const found = await tables.profile(table.name).catch(() => []);
      if (current) setProfiles(new Map(found.map((profile) => [profile.name, profile])));
    }, 50);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [table, revision]);
  return profiles;
}

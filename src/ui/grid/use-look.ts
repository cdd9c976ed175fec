import { useEffect, useMemo, useState } from "react";
import type { Step } from "../../tables/steps/registry";
import type { Look, TableInfo } from "../../tables/types";
import { tables } from "../engine/tables";
import { filterStep, searchConditions } from "./conditions";

/** The steps that would make a table of a look. */
export function stepsOfLook({ columns }: TableInfo, { sort, matching }: Look = {}): Step[] {
  const isText = columns.some(({ name, type }) => name === sort?.column && type === "text");
  const steps: Step[] = sort ? [{ kind: "sort", by: [sort], ...(isText && { ignoreCase: true }) }] : [];
  if (!matching) return steps;
  return [matching.length > 0 ? filterStep(matching, "any") : { kind: "limit", rows: 0, skip: 0 }, ...steps];
}

/** A sort and a search that change only what the grid shows. */
export function useLook(table: TableInfo, revision: number) {
  const [chosenSort, setSort] = useState<Look["sort"]>();
  const [search, setSearch] = useState("");
  const { name, columns } = table;
  const sort = columns.some((column) => column.name === chosenSort?.column) ? chosenSort : undefined;
  const look = useMemo((): Look | undefined => {
    const matching = search.trim() ? searchConditions(search, columns) : undefined;
    return sort || matching ? { sort, matching } : undefined;
  }, [sort, search, columns]);

  const [found, setFound] = useState<number>();
  useEffect(() => {
    if (!look?.matching) return setFound(undefined);
    let current = true;
    // If this fails, so does the reading of rows, which says why.
    tables.countLook(name, look).then(
      (count) => current && setFound(count),
      () => {},
    );
    return () => void (current = false);
  }, [name, revision, look]);

  const rowCount = Math.min(table.rowCount, (look?.matching && found) ?? Infinity);
  return { look, rowCount, search, setSearch, setSort };
}

export type Looking = ReturnType<typeof useLook>;

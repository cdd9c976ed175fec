import { useState } from "react";
import { figureOrder } from "./figure-order";
import "../../../widgets/Field.css";

const MIN_ROWS_TO_SORT = 3;

/** Headings that sort by their column (up, down, and back), and the order of the rows that follows. */
export function useSortedFigures(head: string[], rows: string[][], hints?: Record<string, string>) {
  const [chosen, setSort] = useState<{ at: number; name: string; descending: boolean }>();
  const sort = chosen && head[chosen.at] === chosen.name ? chosen : undefined;
  const order = sort
    ? figureOrder(
        rows.map((row) => row[sort.at] ?? ""),
        sort.descending,
      )
    : [...rows.keys()];
  const cycle = (at: number) =>
    setSort(
      sort?.at === at && sort.descending ? undefined : { at, name: head[at], descending: sort?.at === at },
    );
  const headings = head.map((name, at) => (
    <th
      key={at}
      scope="col"
      title={hints?.[name]}
      className={hints?.[name] && "field-label-hinted"}
      aria-sort={sort?.at !== at ? undefined : sort.descending ? "descending" : "ascending"}
    >
      {name && rows.length >= MIN_ROWS_TO_SORT ? (
        <button type="button" aria-description="Sorts by this column" onClick={() => cycle(at)}>
          {name}
        </button>
      ) : (
        name
      )}
    </th>
  ));
  return { order, headings };
}

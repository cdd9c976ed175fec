import { useState } from "react";
import { figureOrder } from "./figure-order";
import "../../../widgets/Field.css";
import "./FigureTable.css";

const FEWEST_ROWS_TO_SORT = 3;

interface FigureTableProps {
  label: string;
  head: string[];
  /** What a column means, by its heading. */
  hints?: Record<string, string>;
  /** The first entry of each names it. */
  rows: string[][];
  /** Makes the rows clickable. `verb` goes before a row's name, for those who cannot see the table. */
  choice?: { verb: string; at: number; choose(row: number): void };
}

/** A small table of figures that are already written out. A heading sorts by its column: up, down, and back. */
export function FigureTable({ label, head, hints, rows, choice }: FigureTableProps) {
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
  return (
    <div className="figure-table" tabIndex={0}>
      <table className="numeric" aria-label={label}>
        <thead>
          <tr>
            {head.map((name, at) => (
              <th
                key={at}
                scope="col"
                title={hints?.[name]}
                className={hints?.[name] && "field-label-hinted"}
                aria-sort={sort?.at !== at ? undefined : sort.descending ? "descending" : "ascending"}
              >
                {name && rows.length >= FEWEST_ROWS_TO_SORT ? (
                  <button type="button" aria-description="Sorts by this column" onClick={() => cycle(at)}>
                    {name}
                  </button>
                ) : (
                  name
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {order.map((row) => {
            const [name, ...figures] = rows[row];
            return (
              <tr
                key={row}
                data-chosen={choice && row === choice.at}
                onClick={choice && (() => choice.choose(row))}
              >
                <th scope="row" title={name}>
                  {choice ? (
                    <button
                      type="button"
                      aria-label={`${choice.verb} ${name}`}
                      aria-pressed={row === choice.at}
                    >
                      {name}
                    </button>
                  ) : (
                    name
                  )}
                </th>
                {figures.map((figure, at) => (
                  <td key={at}>{figure}</td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

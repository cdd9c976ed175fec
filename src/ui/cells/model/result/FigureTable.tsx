import { useSortedFigures } from "./use-sorted-figures";
import "./FigureTable.css";

interface FigureTableProps {
  label: string;
  head: string[];
  /** What a column means, by its heading. */
  hints?: Record<string, string>;
  /** The first entry of each row is its name. */
  rows: string[][];
  /** Makes the rows clickable. `verb` goes before a row's name, for those who cannot see the table. */
  choice?: { verb: string; at: number; choose(row: number): void };
}

/** A small table of figures that are already written out. */
export function FigureTable({ label, head, hints, rows, choice }: FigureTableProps) {
  const { order, headings } = useSortedFigures(head, rows, hints);
  return (
    <div className="figure-table" tabIndex={0}>
      <table className="numeric" aria-label={label}>
        <thead>
          <tr>{headings}</tr>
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

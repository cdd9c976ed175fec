import "../../../widgets/Field.css";
import "./FigureTable.css";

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

/** A small table of figures that are already written out. */
export function FigureTable({ label, head, hints, rows, choice }: FigureTableProps) {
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
              >
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, ...figures], row) => (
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
          ))}
        </tbody>
      </table>
    </div>
  );
}

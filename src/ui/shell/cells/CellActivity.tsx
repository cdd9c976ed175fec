import { Square } from "lucide-react";
import { memo, useEffect, useState } from "react";
import type { Activity } from "../../../notebook/active-run";
import type { Preview } from "../../../tables/read/options";
import { formatWholeSeconds } from "../../format";
import { formatValue } from "../../grid/format-value";
import { session } from "../../store/states";
import { Button } from "../../widgets/Button";
import "./CellActivity.css";

/** How far a slow cell has got, and the way to stop it. */
export function CellActivity({ id, activity: { since, share } }: { id: string; activity: Activity }) {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const elapsed = formatWholeSeconds(Math.max(1, (now - since) / 1000));
  return (
    <div className="cell-activity">
      {share !== undefined && <progress aria-label="Reading the file" value={share} />}
      <span className="cell-status numeric">
        {share === undefined ? `Running for ${elapsed}` : `Reading ${Math.floor(share * 100)}%`}
      </span>
      <Button icon={Square} onClick={() => session.stop(id)}>
        Stop
      </Button>
    </div>
  );
}

export const FirstRows = memo(function FirstRows({ preview: { columns, rows } }: { preview: Preview }) {
  return (
    <figure className="first-rows">
      <div tabIndex={0}>
        <table aria-label="Preview of the first rows">
          <thead>
            <tr>
              {columns.map(({ name, type }) => (
                <th key={name} data-type={type}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((values, row) => (
              <tr key={row}>
                {values.map((value, at) => (
                  <td key={at} data-type={columns[at].type} className={value === null ? "muted" : undefined}>
                    {value === null ? "missing" : formatValue(value, columns[at].type)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <figcaption className="small muted">
        A preview from the start of the file. Types may change once all of it has been read.
      </figcaption>
    </figure>
  );
});

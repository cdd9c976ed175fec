import { Flame, Grid3x3 } from "lucide-react";
import { useState } from "react";
import type { Panel } from "../../../math/types";
import { IconButton } from "../../widgets/Button";
import { HeatMap } from "./HeatMap";

export function ResultPanel({
  panel: { title, summary, text, grid, heat, prefersHeat = false },
}: {
  panel: Panel;
}) {
  const [asHeat, setAsHeat] = useState(prefersHeat);
  if (!grid || !heat) {
    return (
      <p className="math-value">
        <code>{text}</code> <span className="muted small">{summary}</span>
      </p>
    );
  }
  return (
    <div className="math-panel">
      <div className="row small">
        {title && <strong>{title}</strong>}
        <span className="muted">
          {summary}
          {grid.isCut && !asHeat && `; showing ${grid.rows.length} × ${grid.columns.length}`}
        </span>
        <IconButton
          icon={asHeat ? Grid3x3 : Flame}
          label={asHeat ? "Show as a grid" : "Show as a heat map"}
          onClick={() => setAsHeat(!asHeat)}
        />
      </div>
      {asHeat ? (
        <HeatMap heat={heat} />
      ) : (
        <div className="math-grid numeric" tabIndex={0}>
          <table>
            <thead>
              <tr>
                <th />
                {grid.columns.map((name, j) => (
                  <th key={j} scope="col">
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {grid.rows.map((row, i) => (
                <tr key={i}>
                  <th scope="row">{grid.rows.length > 1 && i + 1}</th>
                  {row.map((value, j) => (
                    <td key={j} className={value === "0" ? "muted" : undefined}>
                      {value}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </div>
  );
}

import type { Metrics } from "../../../../models/types";
import { Caption } from "./Caption";
import { metricInfo } from "./metrics";

export function TargetScores({ byTarget }: { byTarget: Record<string, Metrics> }) {
  const rows = Object.entries(byTarget);
  const keys = Object.keys(rows[0][1]).filter((key) => !metricInfo(key).folded);
  return (
    <div className="stack">
      <Caption title="Scores by target">The scores above are the means of these.</Caption>
      <div className="scores target-scores" tabIndex={0}>
        <table className="numeric" aria-label="Scores by target">
          <thead>
            <tr>
              <th scope="col">Target</th>
              {keys.map((key) => (
                <th key={key} scope="col" title={metricInfo(key).hint}>
                  {metricInfo(key).label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([target, metrics]) => (
              <tr key={target}>
                <th scope="row">{target}</th>
                {keys.map((key) => (
                  <td key={key}>{metrics[key] == null ? "–" : metricInfo(key).format(metrics[key])}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}

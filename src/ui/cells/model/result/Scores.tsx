import { ChevronDown, ChevronUp } from "lucide-react";
import { useState } from "react";
import { isGraphNetReport } from "../../../../models/gnn/report";
import type { Report } from "../../../../models/types";
import { Button } from "../../../widgets/Button";
import { GraphVerdict } from "./GraphVerdict";
import { metricsShown } from "./metrics";
import { scoredRows } from "./scored-rows";

export function Scores({ report }: { report: Report }) {
  const { metrics, baseline, verdict, scoreIntervals = {}, beatsBaseline = [] } = report;
  const withoutEdges = isGraphNetReport(report) ? report.withoutEdges : undefined;
  const [all, setAll] = useState(false);
  const { entries, metricInfo } = metricsShown(report);
  const headline = entries.filter(([key]) => !metricInfo(key).folded);
  const guess = baseline.description.replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, "");
  const write = (key: string, value: number | null | undefined) =>
    value == null ? "–" : metricInfo(key).format(value);
  // An R² below zero can beat a baseline that later rows have drifted from, and is still nothing to praise.
  const isGood = (key: string) =>
    verdict?.kind === "useful" && beatsBaseline.includes(key) && (key !== "r2" || metrics.r2! > 0);
  return (
    <div className="scores">
      <table className="numeric" aria-label="Scores">
        <thead>
          <tr>
            <th scope="col" className="model-heading">
              On {scoredRows(report)}
            </th>
            <th scope="col">Model</th>
            {withoutEdges && (
              <th scope="col" className="scores-wrap">
                Without edges
              </th>
            )}
            <th scope="col">Baseline</th>
          </tr>
        </thead>
        <tbody>
          {(all ? entries : headline).map(([key, value]) => (
            <tr key={key} data-metric={key}>
              <th scope="row">
                {metricInfo(key).label}
                <p className="muted small">{metricInfo(key).hint}</p>
              </th>
              <td>
                <span className="score" data-beats={isGood(key)}>
                  {write(key, value)}
                </span>
                {scoreIntervals[key] && (
                  <p className="muted small" title="95% interval: the likely score on more rows like these.">
                    {scoreIntervals[key].map((end) => write(key, end)).join(" to ")}
                  </p>
                )}
              </td>
              {withoutEdges && <td>{write(key, withoutEdges.metrics[key])}</td>}
              <td className="muted">{write(key, baseline.metrics[key])}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {isGraphNetReport(report) && <GraphVerdict report={report} />}
      <div className="row">
        <p className="muted small spacer">
          Baseline: {guess}.{Object.keys(scoreIntervals).length > 0 && " Ranges are 95% intervals."}
        </p>
        {headline.length < entries.length && (
          <Button
            variant="quiet"
            icon={all ? ChevronUp : ChevronDown}
            aria-expanded={all}
            onClick={() => setAll(!all)}
          >
            {all ? "Fewer scores" : "More scores"}
          </Button>
        )}
      </div>
    </div>
  );
}

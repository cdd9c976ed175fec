import type { GraphNetReport } from "../../../../models/gnn/report";
import type { Report } from "../../../../models/types";
import { edgeVerdict, mainMetric } from "./edge-verdict";
import { metricInfo } from "./metrics";

/** What a graph net's further runs say: those without edges, and those with other seeds. */
export function GraphVerdict({ report }: { report: Report & GraphNetReport }) {
  const verdict = edgeVerdict(report);
  const key = mainMetric(report);
  const { label, format } = metricInfo(key);
  const scores = report.runs?.flatMap((metrics) => metrics[key] ?? []) ?? [];
  return (
    <>
      {verdict && <p className="scores-verdict">{verdict}</p>}
      {scores.length > 0 && (
        <p className="scores-verdict muted small numeric">
          {label} in each of {scores.length} runs: {scores.map((score) => format(score)).join(", ")}.
        </p>
      )}
    </>
  );
}

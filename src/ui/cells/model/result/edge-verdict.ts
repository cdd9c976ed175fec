import type { GraphNetReport } from "../../../../models/gnn/report";
import type { Report } from "../../../../models/types";
import { metricInfo } from "./metrics";

const MIN_GAP = 0.02;

export const mainMetric = ({ task }: Pick<Report, "task">) => (task === "classification" ? "accuracy" : "r2");

/** Whether the edges helped. Two accuracies must differ by two standard errors, as a few rows can fall either way. */
export function edgeVerdict(
  report: Pick<Report & GraphNetReport, "task" | "metrics" | "withoutEdges" | "rows" | "scoredOn">,
): string | undefined {
  const key = mainMetric(report);
  const [linked, alone] = [report.metrics[key], report.withoutEdges?.metrics[key]];
  if (linked == null || alone == null) return undefined;
  const { train, validation, test } = report.rows;
  const count = { "held-out": test, folds: test, validation, training: train }[report.scoredOn];
  const chance =
    key === "accuracy" ? 2 * Math.sqrt((linked * (1 - linked) + alone * (1 - alone)) / count) : 0;
  const { format, label } = metricInfo(key);
  const figures = `${key === "accuracy" ? key : label} is ${format(linked)} with them, and ${format(alone)} for the same net without`;
  if (Math.abs(linked - alone) <= Math.max(MIN_GAP, chance))
    return `The links made no clear difference: ${figures}.`;
  return `The links ${linked > alone ? "helped" : "did harm"}: ${figures}.`;
}

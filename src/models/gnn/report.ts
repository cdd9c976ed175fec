import type { Level } from "../../runtime/graph/format";
import type { NetReport } from "../net/report";
import type { Metrics, Report } from "../types";

export interface GraphNetReport extends NetReport {
  /** What each scored row stands for. */
  level?: Level | "edge";
  /** The scores of each seed, if there were several. The report's `metrics` are then their mean. */
  runs?: Metrics[];
  /** The scores of the same net, trained on the graph without its edges. */
  withoutEdges?: { metrics: Metrics };
}

export const isGraphNetReport = (report: Report): report is Report & GraphNetReport & { model: "gnn" } =>
  report.model === "gnn";

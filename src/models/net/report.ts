import type { NetGlimpse, Report } from "../types";

export type NetReport = Partial<NetGlimpse>;

/** Graph nets count too, as they have the same trainer. */
export const isNetReport = (report: Report): report is Report & NetReport & { model: "net" | "gnn" } =>
  report.model === "net" || report.model === "gnn";

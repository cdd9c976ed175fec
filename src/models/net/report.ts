import type { NetSnapshot, Report } from "../types";

export type NetReport = Partial<NetSnapshot>;

/** Graph nets count too, as they have the same trainer. */
export const isNetReport = (report: Report): report is Report & NetReport & { model: "net" | "gnn" } =>
  report.model === "net" || report.model === "gnn";

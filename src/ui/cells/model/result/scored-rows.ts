import { isGraphNetReport } from "../../../../models/gnn/report";
import type { Report } from "../../../../models/types";
import { plural } from "../../../../runtime/errors";
import { unitOf } from "../setup/wording";

export function scoredRows(report: Report): string {
  const { scoredOn, rows, folds } = report;
  const unit = unitOf(isGraphNetReport(report) ? report.level : undefined);
  switch (scoredOn) {
    case "held-out":
      return plural(rows.test, `held-out ${unit}`);
    case "folds":
      return plural(folds?.length ?? 0, "held-out fold");
    case "validation":
      return plural(rows.validation, `validation ${unit}`);
    case "training":
      return `the ${plural(rows.train, `training ${unit}`)}`;
  }
}

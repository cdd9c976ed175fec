import type { BlendBoard as Board } from "../../../../models/auto/types";
import { BASELINE } from "../../../../models/compare/types";
import { kindOfModel } from "../../../../models/registry";
import { formatPercent } from "../../../format";
import { Caption } from "../result/Caption";
import { FigureTable } from "../result/FigureTable";
import { metricInfo } from "../result/metrics";

const LABELS: Record<string, string> = {
  [BASELINE]: "Baseline",
  ridge: "Linear model",
  logistic: "Linear model",
};

const HINTS = {
  Folds: "Each model is fitted several times, each time without one part of the training rows.",
  Weight: "Its share in the blend. A model that adds too little is left out.",
};

/** The members of a blend, the best first. */
export function BlendBoard({ board: { metric, folds, standings, error } }: { board: Board }) {
  const { label, hint, format } = metricInfo(metric);
  const shown = (value: number | null) => (value === null ? "–" : format(value));
  const rows = standings
    .toSorted((a, b) => (a.error ?? Number.MAX_VALUE) - (b.error ?? Number.MAX_VALUE))
    .map((each) => [
      LABELS[each.model] ?? kindOfModel(each.model).label,
      each.failure && each.folds === 0
        ? "failed"
        : each.model === BASELINE
          ? ""
          : `${each.folds} of ${folds}`,
      shown(each.error),
      each.weight > 0 ? formatPercent(each.weight) : "–",
    ]);
  return (
    <div className="stack">
      <Caption title="Leaderboard">
        Errors on training rows that each model had not seen. Lower is better.
      </Caption>
      <FigureTable
        label="Leaderboard"
        head={["Model", "Folds", label, "Weight"]}
        hints={{ ...HINTS, [label]: hint }}
        rows={[["The blend", "", shown(error), ""], ...rows]}
      />
    </div>
  );
}

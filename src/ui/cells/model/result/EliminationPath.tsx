import { useCallback } from "react";
import type { Criterion, EliminationStep } from "../../../../models/elimination/types";
import { formatNumber } from "../../../format";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import type { Drawing } from "../../../plot/render";
import { Fold } from "../../../widgets/Fold";
import { FigureTable } from "./FigureTable";

const CRITERIA: Record<Criterion, string> = {
  aic: "AIC",
  brier: "Cross-validated Brier score",
  mse: "Cross-validated MSE",
};

const describe = ({ removed, taken }: EliminationStep) =>
  removed === null ? "All features" : taken ? `Removed ${removed}` : `Kept ${removed}: worse without`;

export function EliminationPath({ path }: { path: EliminationStep[] }) {
  const criterion = CRITERIA[path[0].criterion];
  const chosen = path.findLast(({ taken }) => taken)!;
  const draw = useCallback(
    (palette: Palette): Drawing => ({
      traces: [
        {
          x: path.map(({ features }) => features),
          y: path.map(({ score }) => score),
          text: path.map(describe),
          mode: "lines+markers",
          line: { color: palette.muted, width: 1.5 },
          marker: {
            size: path.map((step) => (step === chosen ? 13 : 7)),
            color: path.map((step) => (step === chosen ? palette.series[0] : palette.muted)),
            opacity: 1,
          },
          hovertemplate: "%{text}<br>%{y:,.5~r}<extra></extra>",
        },
      ],
      layout: {
        xaxis: {
          title: { text: "Features left" },
          autorange: "reversed",
          dtick: Math.ceil(path.length / 10),
        },
        yaxis: { title: { text: criterion } },
      },
    }),
    [path, chosen, criterion],
  );
  return (
    <Fold
      title="Feature elimination"
      summary={`Kept ${chosen.features} of ${path[0].features}`}
      initiallyOpen
    >
      <p className="muted small">
        Judged on the training rows only. Lower is better, and the large dot is the model that was kept.
      </p>
      <div className="model-columns">
        <FigureTable
          label="Elimination steps"
          head={["Step", "Features", criterion]}
          rows={path.map((step) => [describe(step), String(step.features), formatNumber(step.score, 5)])}
        />
        <Plot label="Elimination path" height={240} draw={draw} />
      </div>
    </Fold>
  );
}

import { useCallback } from "react";
import type { ClassScores as Scores, RocCurve } from "../../../../models/metrics/types";
import { formatCount } from "../../../format";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import type { Drawing } from "../../../plot/render";
import { Fold } from "../../../widgets/Fold";
import { Caption } from "./Caption";
import { FigureTable } from "./FigureTable";

const HINTS = {
  Precision: "Of the rows predicted as this class, the share that are.",
  Recall: "Of the rows of this class, the share that were found.",
  Specificity: "Of the rows of other classes, the share not taken for this one.",
  F1: "The harmonic mean of precision and recall.",
  AUC: "The chance that a row of this class gets a higher probability of it than another row.",
};

export function ClassScores({ classes, roc = [] }: { classes: Scores[]; roc?: RocCurve[] }) {
  return (
    <Fold title="Scores by class" summary="precision, recall and ROC curves">
      <div className="model-columns">
        <div className="stack">
          <Caption title="Each class against the rest">
            1 is best. Point at a heading for its meaning.
          </Caption>
          <FigureTable
            label="Scores by class"
            head={["Class", "Rows", ...Object.keys(HINTS)]}
            hints={HINTS}
            rows={classes.map(({ class: label, rows, precision, recall, specificity, f1, auc }) => [
              String(label),
              formatCount(rows),
              ...[precision, recall, specificity, f1, auc].map((value) => value?.toFixed(3) ?? "–"),
            ])}
          />
        </div>
        {roc.length > 0 && <RocPlot curves={roc} />}
      </div>
    </Fold>
  );
}

function RocPlot({ curves }: { curves: RocCurve[] }) {
  const draw = useCallback(
    (palette: Palette): Drawing => ({
      traces: [
        {
          x: [0, 1],
          y: [0, 1],
          mode: "lines",
          hoverinfo: "skip",
          showlegend: false,
          line: { color: palette.muted, width: 1, dash: "dash" },
        },
        ...curves.map(({ label, falsePositiveRate, truePositiveRate }, at) => ({
          name: String(label).slice(0, 20),
          x: falsePositiveRate,
          y: truePositiveRate,
          mode: "lines" as const,
          line: {
            color: palette.series[at % palette.series.length],
            dash: at < palette.series.length ? ("solid" as const) : ("dot" as const),
          },
          hovertemplate: "%{fullData.name}<br>Finds %{y:.1%}<br>False alarms %{x:.1%}<extra></extra>",
        })),
      ],
      layout: {
        showlegend: true,
        legend: { x: 1, xanchor: "right", y: 0.02, yanchor: "bottom" },
        xaxis: { title: { text: "False positive rate" }, range: [-0.02, 1.02] },
        yaxis: { title: { text: "True positive rate" }, range: [-0.02, 1.02] },
      },
    }),
    [curves],
  );
  return (
    <div>
      <Caption title="ROC">The nearer the top left, the better. The dashed line is guessing.</Caption>
      <Plot label="ROC curves" height={300} draw={draw} />
    </div>
  );
}

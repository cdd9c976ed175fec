import { useCallback } from "react";
import type { Importance, Report } from "../../../../models/types";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import type { Drawing } from "../../../plot/render";
import { clipped } from "../../../widgets/clipped";
import { Caption } from "./Caption";

const MAX_BARS = 10;
const MAX_NAME_LENGTH = 24;

function drawBars(rows: Importance[], score: string, palette: Palette): Drawing {
  const places = [...rows.keys()];
  return {
    traces: [
      {
        type: "bar",
        orientation: "h",
        x: rows.map(({ importance }) => importance),
        y: places,
        error_x: {
          type: "data",
          array: rows.map(({ spread }) => spread),
          color: palette.muted,
          thickness: 1,
          width: 0,
        },
        marker: { color: palette.series[0] },
        hovertemplate: "%{x:.3~g}<extra></extra>",
      },
    ],
    layout: {
      xaxis: { title: { text: `Fall in ${score}` } },
      yaxis: {
        tickvals: places,
        ticktext: rows.map(({ feature }) => clipped(feature, MAX_NAME_LENGTH)),
        autorange: "reversed",
        showgrid: false,
        zeroline: false,
      },
    },
  };
}

export function ImportancePlot({
  importance,
  report: { task, scoredOn },
}: {
  importance: Importance[];
  report: Report;
}) {
  const score = task === "classification" ? "accuracy" : "R²";
  const draw = useCallback(
    (palette: Palette) => drawBars(importance.slice(0, MAX_BARS), score, palette),
    [importance, score],
  );
  return (
    <div>
      <Caption title="What it relies on">
        How far {score} falls when a column is shuffled among the{" "}
        {scoredOn === "training" ? "training" : "held-out"} rows. The thin lines show how much that varies.
        {importance.length > MAX_BARS && ` These are the top ${MAX_BARS} of ${importance.length}.`}
      </Caption>
      <Plot
        label="Permutation importance"
        height={70 + 24 * Math.min(MAX_BARS, importance.length)}
        draw={draw}
      />
    </div>
  );
}

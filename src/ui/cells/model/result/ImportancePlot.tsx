import { useCallback } from "react";
import type { Importance, Report } from "../../../../models/types";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import type { Drawing } from "../../../plot/render";

const MOST_BARS = 15;
const LONGEST_NAME = 24;

const shortened = (name: string) =>
  name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;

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
        ticktext: rows.map(({ feature }) => shortened(feature)),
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
    (palette: Palette) => drawBars(importance.slice(0, MOST_BARS), score, palette),
    [importance, score],
  );
  return (
    <div>
      <h4 className="model-heading">What it relies on</h4>
      <p className="muted small">
        How far {score} falls when a column is shuffled among the{" "}
        {scoredOn === "training" ? "training" : "held-out"} rows.
        {importance.length > MOST_BARS && ` These are the top ${MOST_BARS} of ${importance.length}.`}
      </p>
      <Plot
        label="Permutation importance"
        height={70 + 24 * Math.min(MOST_BARS, importance.length)}
        draw={draw}
      />
    </div>
  );
}

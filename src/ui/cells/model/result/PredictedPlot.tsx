import { useCallback } from "react";
import type { Report } from "../../../../models/types";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import type { Drawing } from "../../../plot/render";

interface PredictedPlotProps {
  scatter: NonNullable<Report["scatter"]>;
  target: string;
}

export function PredictedPlot({ scatter: { actual, predicted }, target }: PredictedPlotProps) {
  const draw = useCallback(
    (palette: Palette): Drawing => {
      const ends = [Math.min(...actual), Math.max(...actual)];
      return {
        traces: [
          {
            x: ends,
            y: ends,
            mode: "lines",
            hoverinfo: "skip",
            line: { color: palette.muted, width: 1, dash: "dash" },
          },
          {
            x: actual,
            y: predicted,
            mode: "markers",
            marker: { color: palette.series[0], size: actual.length > 500 ? 4 : 6, opacity: 0.65 },
            hovertemplate: "Actual %{x:,.5~r}<br>Predicted %{y:,.5~r}<extra></extra>",
          },
        ],
        layout: {
          xaxis: { title: { text: `Actual ${target}` } },
          yaxis: { title: { text: `Predicted ${target}` } },
        },
      };
    },
    [actual, predicted, target],
  );
  return (
    <div>
      <h4 className="model-heading">Predicted against actual</h4>
      <p className="muted small">A dot is a row. The nearer the dashed line, the better.</p>
      <Plot label="Predicted against actual" height={310} draw={draw} view={target} />
    </div>
  );
}

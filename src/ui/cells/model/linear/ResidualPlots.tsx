import { useCallback } from "react";
import type { Diagnostics } from "../../../../models/linear/types";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import type { Drawing } from "../../../plot/render";

interface DotsProps {
  title: string;
  help: string;
  x: number[];
  y: number[];
  xTitle: string;
  yTitle: string;
  /** Of the dashed line through the origin. */
  slope: number;
}

function Dots({ title, help, x, y, xTitle, yTitle, slope }: DotsProps) {
  const draw = useCallback(
    (palette: Palette): Drawing => {
      const ends = [Math.min(...x), Math.max(...x)];
      return {
        traces: [
          {
            x: ends,
            y: ends.map((end) => slope * end),
            mode: "lines",
            hoverinfo: "skip",
            line: { color: palette.muted, width: 1, dash: "dash" },
          },
          {
            x,
            y,
            mode: "markers",
            marker: { color: palette.series[0], size: x.length > 200 ? 4 : 6, opacity: 0.65 },
            hovertemplate: "%{x:,.4~r}, %{y:,.4~r}<extra></extra>",
          },
        ],
        layout: { xaxis: { title: { text: xTitle } }, yaxis: { title: { text: yTitle } } },
      };
    },
    [x, y, xTitle, yTitle, slope],
  );
  return (
    <div>
      <h4 className="model-heading">{title}</h4>
      <p className="muted small">{help}</p>
      <Plot label={title} height={270} draw={draw} view={xTitle} />
    </div>
  );
}

export const ResidualPlot = ({ diagnostics: { residuals, response } }: { diagnostics: Diagnostics }) => (
  <Dots
    title="Residuals"
    help="A bend calls for squares; a fan, for a transform or weights."
    x={residuals.fitted}
    y={residuals.residual}
    xTitle={`Fitted ${response}`}
    yTitle="Residual"
    slope={0}
  />
);

export const QuantilePlot = ({ diagnostics: { quantiles } }: { diagnostics: Diagnostics }) => (
  <Dots
    title="Normal Q-Q"
    help="Normal errors follow the line. Intervals rely on that."
    x={quantiles.normal}
    y={quantiles.observed}
    xTitle="Normal quantile"
    yTitle="Residual, in std. errors"
    slope={1}
  />
);

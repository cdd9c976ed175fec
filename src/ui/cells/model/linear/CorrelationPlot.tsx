import { useCallback } from "react";
import type { Diagnostics } from "../../../../models/linear/types";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import type { Drawing } from "../../../plot/render";

const MOST_LABELLED = 14;

export function CorrelationPlot({ correlation: { names, values } }: Pick<Diagnostics, "correlation">) {
  const draw = useCallback(
    (palette: Palette): Drawing => {
      const axis = { type: "category", showgrid: false, showline: false, ticks: "", dtick: 1 } as const;
      return {
        traces: [
          {
            type: "heatmap",
            x: names,
            y: names,
            z: values,
            zmin: -1,
            zmax: 1,
            xgap: 2,
            ygap: 2,
            colorscale: [
              [0, palette.series[5]],
              [0.5, palette.grid],
              [1, palette.series[0]],
            ],
            colorbar: { thickness: 10, outlinewidth: 0 },
            texttemplate: names.length <= MOST_LABELLED ? "%{z:.2f}" : undefined,
            hoverongaps: false,
            hovertemplate: "%{y} and %{x}: %{z:.3f}<extra></extra>",
          },
        ],
        layout: { xaxis: axis, yaxis: { ...axis, autorange: "reversed" } },
      };
    },
    [names, values],
  );
  return (
    <Plot
      label="Correlation matrix"
      height={Math.min(600, 120 + 32 * names.length)}
      draw={draw}
      view={names.join()}
    />
  );
}

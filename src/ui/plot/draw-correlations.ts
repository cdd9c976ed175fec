import type { Palette } from "./palette";
import type { Drawing } from "./render";

/** The width in pixels that a square needs to hold its number. */
const LABELLED_WIDTH = 36;

export function drawCorrelations(
  names: string[],
  values: (number | null)[][],
  palette: Palette,
  width: number,
): Drawing {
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
        texttemplate: names.length * LABELLED_WIDTH <= width - 180 ? "%{z:.2f}" : undefined,
        hoverongaps: false,
        hovertemplate: "%{y} and %{x}: %{z:.3f}<extra></extra>",
      },
    ],
    layout: { xaxis: axis, yaxis: { ...axis, autorange: "reversed" } },
  };
}

import { useCallback } from "react";
import { Plot } from "../../../plot/Plot";
import type { Draw } from "../../../plot/render";
import { Caption } from "./Caption";

interface DotPlotProps {
  title: string;
  help: string;
  x: number[];
  y: number[];
  xTitle: string;
  yTitle: string;
  /** The slope of the dashed line through the origin, which the dots should follow. */
  slope: number;
  height?: number;
  onPick?(dot: number): void;
}

export function DotPlot({ title, help, x, y, xTitle, yTitle, slope, height = 270, onPick }: DotPlotProps) {
  const draw = useCallback<Draw>(
    (palette) => {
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
            marker: { color: palette.series[0], size: x.length > 300 ? 4 : 6, opacity: 0.65 },
            hovertemplate:
              "%{xaxis.title.text}: %{x:,.5~r}<br>%{yaxis.title.text}: %{y:,.5~r}<extra></extra>",
          },
        ],
        layout: { xaxis: { title: { text: xTitle } }, yaxis: { title: { text: yTitle } } },
      };
    },
    [x, y, xTitle, yTitle, slope],
  );
  return (
    <div>
      <Caption title={title}>{help}</Caption>
      <Plot label={title} height={height} draw={draw} view={xTitle} onPick={onPick} />
    </div>
  );
}

import { useCallback } from "react";
import type { Effect } from "../../../../models/explain/effects";
import type { Target } from "../../../../runtime/format";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import type { Drawing } from "../../../plot/render";
import { formatLevel, outputName } from "./wording";

interface EffectPlotProps {
  effect: Effect;
  target: Target;
  label: number;
}

function drawEffect(
  { effect: { factor, shape, at, values, average }, target, label }: EffectPlotProps,
  palette: Palette,
): Drawing {
  const isChance = target.kind === "class";
  const format = isChance ? ".1%" : ",.4~r";
  const outputAxis = {
    title: { text: isChance ? `Chance of ${target.labels[label]}` : `Predicted ${target.name}` },
    tickformat: isChance ? ".1~%" : undefined,
  };
  const line = { color: palette.muted, width: 1, dash: "dash" } as const;
  if (shape === "curve") {
    return {
      traces: [
        {
          x: at as number[],
          y: values,
          mode: "lines+markers",
          hovertemplate: `%{x}: %{y:${format}}<extra></extra>`,
        },
      ],
      layout: {
        xaxis: { title: { text: factor.name } },
        yaxis: outputAxis,
        shapes: [{ type: "line", xref: "paper", x0: 0, x1: 1, y0: average, y1: average, line }],
      },
    };
  }
  const places = [...at.keys()];
  const bars = {
    type: "bar",
    orientation: "h",
    base: average,
    x: values.map((value) => value - average),
    y: places,
    customdata: values,
    marker: { color: values.map((value) => palette.series[value < average ? 1 : 0]) },
    hovertemplate: `%{customdata:${format}}<extra></extra>`,
  };
  return {
    traces: [bars as Drawing["traces"][0]],
    layout: {
      xaxis: outputAxis,
      yaxis: { tickvals: places, ticktext: at.map(formatLevel), autorange: "reversed", showgrid: false },
      shapes: [{ type: "line", yref: "paper", y0: 0, y1: 1, x0: average, x1: average, line }],
    },
  };
}

export function EffectPlot({ effect, target, label }: EffectPlotProps) {
  const draw = useCallback(
    (palette: Palette) => drawEffect({ effect, target, label }, palette),
    [effect, target, label],
  );
  const name = `Effect of ${effect.factor.name} on ${outputName(target, label)}`;
  return (
    <Plot
      label={name}
      height={effect.shape === "curve" ? 280 : Math.min(290, 110 + 30 * effect.at.length)}
      draw={draw}
      view={name}
    />
  );
}

import type { Data, Layout, LayoutAxis } from "plotly.js";
import type { Axis, Figure } from "../../notebook/charts/data";
import type { Palette } from "./palette";
import type { Drawing } from "./render";

const shorten = (text: string, most: number) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** Categories stand at 0, 1, 2… with their names as ticks, so plotly never takes "007" or "2020" for a number. */
function axisOf({ title, scale, categories }: Axis): Partial<LayoutAxis> {
  const common = { title: { text: shorten(title, 50) } };
  if (!categories)
    return {
      ...common,
      type: scale === "date" ? "date" : "linear",
      hoverformat: scale === "date" ? undefined : ",.6~r",
    };
  return {
    ...common,
    type: "linear",
    tickvals: categories.map((_, index) => index),
    ticktext: categories.map((category) => shorten(category, 28)),
    range: [-0.5, categories.length - 0.5],
    showgrid: false,
  };
}

/** plotly reads a number on a date axis in local time, and text as it stands. */
const along = ({ scale }: Axis, positions: number[]) =>
  scale === "date" ? positions.map((time) => new Date(time).toISOString().slice(0, -1)) : positions;

/** Spreads points that share a category evenly, and alike on each drawing. */
const spread = (axis: Axis, positions: number[], stride: number) =>
  axis.categories
    ? positions.map((at, index) => at + (((index * stride + 0.5) % 1) - 0.5) * 0.5)
    : along(axis, positions);

function colorBar(axis: Axis | undefined, values: number[] = []) {
  const ends = axis?.scale === "date" ? [Math.min(...values), Math.max(...values)] : undefined;
  return {
    title: { text: shorten(axis?.title ?? "", 40), side: "right", font: { size: 12 } },
    thickness: 10,
    outlinewidth: 0,
    tickvals: ends,
    ticktext: ends?.map((time) => new Date(time).toISOString().slice(0, 10)),
  };
}

function tracesOf(figure: Figure, palette: Palette): object[] {
  const { x, y } = figure;
  const hovertemplate = `%{x}, %{y}${figure.color ? "<br>%{fullData.name}" : ""}<extra></extra>`;
  const named = (name: string) => ({ name: shorten(name, 28), hovertemplate });
  switch (figure.mark) {
    case "points": {
      const crowded = figure.series.reduce((count, series) => count + series.x.length, 0) > 1000;
      const written = (axis: Axis, at: number) => axis.categories?.[at] ?? along(axis, [at])[0];
      return figure.series.map((series) => ({
        ...named(series.name),
        ...((x.categories || y.categories) && {
          hovertemplate: hovertemplate.replace("%{x}, %{y}", "%{text}"),
          text: series.x.map((at, index) => `${written(x, at)}, ${written(y, series.y[index])}`),
        }),
        mode: "markers",
        x: spread(x, series.x, 0.618034),
        y: spread(y, series.y, 0.754878),
        marker: {
          size: crowded ? 4 : 7,
          opacity: crowded ? 0.6 : 0.8,
          ...(series.shade && {
            color: series.shade,
            colorscale: palette.scale,
            colorbar: colorBar(figure.color, series.shade),
          }),
        },
      }));
    }
    case "lines":
      return figure.series.map((series) => ({
        ...named(series.name),
        mode: series.x.length <= 40 ? "lines+markers" : "lines",
        x: along(x, series.x),
        y: series.y,
        line: { width: 1.8 },
      }));
    case "bars":
      return figure.series.map((series) => ({
        ...named(series.name),
        type: "bar",
        x: along(x, series.x),
        y: series.y,
        width: figure.stacked ? (figure.binWidth ?? 0.75) : undefined,
        marker: { line: { color: palette.surface, width: 0.5 } },
      }));
    case "boxes":
      return figure.series.map(({ name, boxes }) => ({
        name: shorten(name, 28),
        type: "box",
        x: along(
          x,
          boxes.map((box) => box.x),
        ),
        // plotly misreads an empty sample, so each has its median too, which is not drawn as a point.
        y: boxes.map((box) => [box.median, ...box.outliers]),
        lowerfence: boxes.map((box) => box.low),
        q1: boxes.map((box) => box.q1),
        median: boxes.map((box) => box.median),
        q3: boxes.map((box) => box.q3),
        upperfence: boxes.map((box) => box.high),
        boxpoints: "outliers",
        line: { width: 1.5 },
        marker: { size: 4 },
      }));
    case "cells":
      return [
        {
          type: "heatmap",
          x: along(x, figure.xs),
          y: along(y, figure.ys),
          z: figure.values,
          colorscale: palette.scale,
          colorbar: colorBar(figure.color),
          hoverongaps: false,
          ...(x.categories && y.categories && figure.xs.length <= 50 && { xgap: 1, ygap: 1 }),
          hovertemplate: "%{x}, %{y}<br>%{z:,.6~r}<extra></extra>",
        },
      ];
  }
}

export function drawFigure(figure: Figure, palette: Palette): Drawing {
  const shaded = figure.mark === "cells" || (figure.mark === "points" && figure.series[0]?.shade);
  const layout: Partial<Layout> = {
    xaxis: { ...axisOf(figure.x), ...(figure.mark !== "points" && { showgrid: false }) },
    yaxis: { ...axisOf(figure.y), ...(figure.mark === "cells" && { showgrid: false }) },
    showlegend: figure.color !== undefined && !shaded,
    legend: {
      title: { text: shorten(figure.color?.title ?? "", 28), font: { size: 12 } },
      itemsizing: "constant",
      traceorder: "normal",
    },
    barmode: figure.mark === "bars" && figure.stacked ? "relative" : "group",
    boxmode: figure.color && figure.color.title !== figure.x.title ? "group" : "overlay",
  };
  return { traces: tracesOf(figure, palette) as Data[], layout };
}

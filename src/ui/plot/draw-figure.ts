import type { Data, Layout, LayoutAxis } from "plotly.js";
import type { Axis, Figure, Identity, Series } from "../../notebook/charts/data";
import { drawCorrelations } from "./draw-correlations";
import type { Palette } from "./palette";
import { axesOfPanel, NARROW, panelFrames, panelLayout } from "./panels";
import type { Drawing } from "./render";

const shorten = (text: string, most: number) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

const MAX_NAMED_PERIODS = 24;

/** Categories stand at 0, 1, 2… with their names as ticks, so plotly never takes "007" or "2020" for a number. */
function axisOf({ title, scale, categories, ordered }: Axis, room = MAX_NAMED_PERIODS): Partial<LayoutAxis> {
  const common = { title: { text: shorten(title, 50) } };
  if (!categories)
    return {
      ...common,
      type: scale === "date" || scale === "log" ? scale : "linear",
      hoverformat: scale === "date" ? undefined : ",.6~r",
      // Else plotly writes 200 as a small 2.
      ...(scale === "log" && { minorloglabels: "complete" }),
    };
  const stride = ordered ? Math.ceil(categories.length / room) : 1;
  const tickvals = categories.map((_, index) => index).filter((index) => index % stride === 0);
  return {
    ...common,
    type: "linear",
    autotickangles: [0, -45, -90],
    tickvals,
    ticktext: tickvals.map((index) => shorten(categories[index], 28)),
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

type Plotted = Exclude<Figure, { mark: "correlations" }>;

/** A colour is the same in every panel, and has one entry in the legend. */
function styleOf(all: Identity[], palette: Palette) {
  const names = [...new Set(all.map(({ name }) => name))];
  return (series: Identity) => ({
    color: palette.series[names.indexOf(series.name) % palette.series.length],
    common: {
      name: shorten(series.name, 28),
      legendgroup: String(names.indexOf(series.name)),
      showlegend: all.find(({ name }) => name === series.name) === series,
      ...axesOfPanel(series.panel),
    },
  });
}

function trendsOf(figure: Plotted, palette: Palette): object[] {
  if (figure.mark !== "points" && figure.mark !== "lines") return [];
  const style = styleOf(figure.series, palette);
  return figure.series.flatMap((series) => {
    if (!series.trend) return [];
    const { color, common } = style(series);
    const line = { color: series.name ? color : palette.text, width: 2, dash: "dash" };
    const ends = { x: along(figure.x, series.trend.x), y: along(figure.y, series.trend.y) };
    return { ...common, ...ends, mode: "lines", line, showlegend: false, hoverinfo: "skip" };
  });
}

function tracesOf(figure: Plotted, palette: Palette): object[] {
  const { x, y } = figure;
  const hovertemplate = `%{x}, %{y}${figure.color ? "<br>%{fullData.name}" : ""}<extra></extra>`;
  const style = styleOf("series" in figure ? figure.series : [], palette);
  const named = (series: Series) => ({ ...style(series).common, hovertemplate });
  switch (figure.mark) {
    case "points": {
      const crowded = figure.series.reduce((count, series) => count + series.x.length, 0) > 1000;
      const shades = figure.series.flatMap(({ shade }) => shade ?? []);
      const written = (axis: Axis, at: number) => axis.categories?.[at] ?? along(axis, [at])[0];
      return figure.series.map((series) => ({
        ...named(series),
        ...((x.categories || y.categories) && {
          hovertemplate: hovertemplate.replace("%{x}, %{y}", "%{text}"),
          text: series.x.map((at, index) => `${written(x, at)}, ${written(y, series.y[index])}`),
        }),
        mode: "markers",
        x: spread(x, series.x, 0.618034),
        y: spread(y, series.y, 0.754878),
        marker: {
          color: style(series).color,
          size: crowded ? 4 : 7,
          opacity: crowded ? 0.6 : 0.8,
          ...(series.shade && {
            color: series.shade,
            colorscale: palette.scale,
            cmin: Math.min(...shades),
            cmax: Math.max(...shades),
            showscale: series === figure.series[0],
            colorbar: colorBar(figure.color, shades),
          }),
        },
      }));
    }
    case "lines":
      return figure.series.map((series) => ({
        ...named(series),
        mode: series.x.length <= 40 ? "lines+markers" : "lines",
        x: along(x, series.x),
        y: series.y,
        line: { width: 1.8, color: style(series).color },
      }));
    case "bars":
      return figure.series.map((series) => ({
        ...named(series),
        type: "bar",
        x: along(x, series.x),
        y: series.y,
        ...(x.ordered && {
          hovertemplate: hovertemplate.replace("%{x}", "%{customdata}"),
          customdata: series.x.map((at) => x.categories![at]),
        }),
        width: series.widths ?? (figure.stacked ? (figure.binWidth ?? 0.75) : undefined),
        offsetgroup: figure.stacked ? undefined : style(series).common.legendgroup,
        marker: { color: style(series).color, line: { color: palette.surface, width: 0.5 } },
      }));
    case "boxes":
      return figure.series.map(({ boxes }, at, all) => ({
        ...style(all[at]).common,
        offsetgroup: style(all[at]).common.legendgroup,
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
        marker: { size: 4, color: style(all[at]).color },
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

/** Names for the axes and the legend, in place of those that follow from the columns. */
interface AxisTitles {
  xTitle?: string;
  yTitle?: string;
  colorTitle?: string;
}

export function drawFigure(
  figure: Figure,
  palette: Palette,
  { width = 900, xTitle, yTitle, colorTitle }: AxisTitles & { width?: number } = {},
): Drawing {
  if (figure.mark === "correlations")
    return drawCorrelations(figure.x.categories!, figure.values, palette, width);
  const shaded = figure.mark === "cells" || (figure.mark === "points" && figure.series[0]?.shade);
  const panels = figure.facet?.categories ?? [];
  const room = Math.min(MAX_NAMED_PERIODS, Math.floor(width / (panels.length > 1 ? 150 : 40)));
  const xaxis = {
    ...axisOf(figure.x, room),
    ...(xTitle && { title: { text: xTitle } }),
    ...(figure.mark !== "points" && { showgrid: false }),
  };
  const yaxis = {
    ...axisOf(figure.y),
    ...(yTitle && { title: { text: yTitle } }),
    ...(figure.mark === "cells" && { showgrid: false }),
  };
  const layout: Partial<Layout> = {
    ...(figure.facet ? panelLayout(figure.facet, xaxis, yaxis, palette, width) : { xaxis, yaxis }),
    showlegend: figure.color !== undefined && !shaded,
    legend: {
      title: { text: colorTitle || shorten(figure.color?.title ?? "", 28), font: { size: 12 }, side: "top" },
      ...(width < NARROW && { orientation: "h", yref: "container", y: 0, yanchor: "bottom" }),
      itemsizing: "constant",
      traceorder: "normal",
      tracegroupgap: 0,
    },
    barmode: figure.mark === "bars" && figure.stacked ? "relative" : "group",
    boxmode: figure.color && figure.color.title !== figure.x.title ? "group" : "overlay",
  };
  const color = figure.color && { ...figure.color, title: colorTitle || figure.color.title };
  return {
    traces: [
      ...tracesOf({ ...figure, color }, palette),
      ...trendsOf(figure, palette),
      ...panelFrames(figure.facet),
    ] as Data[],
    layout,
  };
}

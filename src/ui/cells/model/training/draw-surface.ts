import type { Data, LayoutAxis } from "plotly.js";
import type { Surface, SurfaceAxis } from "../../../../models/types";
import type { Palette } from "../../../plot/palette";
import type { Drawing } from "../../../plot/render";

const STRONGEST_TINT = 0.55;

export const classColor = ({ series }: Palette, label: number) => series[label % series.length];

/** A colour of the palette, thinned with that of the page. */
function tint(color: string, share: number, { surface }: Palette): string {
  const channel = (hex: string, at: number) => parseInt(hex.slice(at, at + 2), 16);
  return `rgb(${[1, 3, 5].map((at) => Math.round(share * channel(color, at) + (1 - share) * channel(surface, at)))})`;
}

function axisOf({ name, type, values, labels }: SurfaceAxis): Partial<LayoutAxis> {
  const title = { text: name };
  if (labels)
    return { title, showgrid: false, tickvals: values, ticktext: labels, range: [-0.5, values.length - 0.5] };
  return {
    title,
    showgrid: false,
    type: type === "date" || type === "timestamp" ? "date" : "linear",
    range: [values[0], values.at(-1)],
    nticks: 7,
  };
}

function dotsOf(
  { labels, points: { at, actual } }: Surface,
  palette: Palette,
  y: number[],
  fill?: object,
): Data {
  const size = actual.length > 150 ? 5 : actual.length > 20 ? 7 : 11;
  const color = labels ? actual.map((label) => classColor(palette, label)) : palette.muted;
  return {
    x: at[0],
    y,
    mode: "markers",
    text: actual.map((value) => String(labels ? labels[value] : value)),
    hovertemplate: "Actual: %{text}<extra></extra>",
    marker: {
      size,
      color,
      line: { width: fill ? 1.25 : 0.75, color: fill ? palette.muted : palette.surface },
      ...fill,
    },
  };
}

/** Each class has a stretch of the colour scale, along which its colour deepens with the model's confidence. */
function classShades({ predicted, confidence = [] }: Surface, count: number, palette: Palette) {
  const shade = (label: number, share: number) => tint(classColor(palette, label), share, palette);
  if (count === 2) {
    return {
      values: predicted.map((label, at) => (label === 1 ? confidence[at] : 1 - confidence[at])),
      colorscale: [
        [0, shade(0, STRONGEST_TINT)],
        [0.5, palette.surface],
        [1, shade(1, STRONGEST_TINT)],
      ],
      smooth: true,
    };
  }
  const sureness = (at: number) => (confidence[at] * count - 1) / (count - 1);
  return {
    values: predicted.map((label, at) => (label + 0.02 + 0.96 * sureness(at)) / count),
    colorscale: Array.from({ length: count }, (_, label) => [
      [label / count, shade(label, 0)],
      [(label + 1) / count, shade(label, STRONGEST_TINT)],
    ]).flat(),
    smooth: false,
  };
}

function mapTraces(surface: Surface, palette: Palette): Data[] {
  const { axes, labels, predicted, points, target } = surface;
  const [x, y] = axes.map(({ values }) => values);
  const known = [...predicted, ...points.actual];
  const [zmin, zmax] = labels ? [0, 1] : [Math.min(...known), Math.max(...known)];
  const { values, colorscale, smooth } = labels
    ? classShades(surface, labels.length, palette)
    : { values: predicted, colorscale: palette.scale, smooth: true };
  const map = {
    type: "heatmap",
    x,
    y,
    z: y.map((_, row) => values.slice(row * x.length, (row + 1) * x.length)),
    zmin,
    zmax,
    colorscale,
    zsmooth: smooth && !axes.some((axis) => axis.labels) && "best",
    showscale: !labels,
    colorbar: { title: { text: target, side: "right" }, thickness: 10, outlinewidth: 0, xpad: 4, ypad: 0 },
    ...(labels ? { hoverinfo: "skip" } : { hovertemplate: "Predicted: %{z:.4~g}<extra></extra>" }),
  } as Data;
  const fill = labels ? undefined : { color: points.actual, colorscale, cmin: zmin, cmax: zmax };
  return [map, dotsOf(surface, palette, points.at[1], fill)];
}

function curveTraces(surface: Surface, palette: Palette): Data[] {
  const {
    axes: [axis],
    labels,
    predicted,
    probabilities,
    confidence,
    points,
  } = surface;
  const curve = (y: number[] | undefined, name: string, color: string): Data => ({
    x: axis.values,
    y,
    name,
    mode: axis.labels ? "markers" : "lines",
    line: { width: 2.5, color },
    marker: { symbol: "diamond", size: 11, color },
    hovertemplate: "%{y:.4~g}",
  });
  if (!labels)
    return [dotsOf(surface, palette, points.actual), curve(predicted, "Predicted", palette.series[0])];
  const count = labels.length;
  const curves = probabilities
    ? labels.map((label, index) =>
        curve(
          probabilities.filter((_, at) => at % count === index),
          String(label),
          classColor(palette, index),
        ),
      )
    : [curve(confidence, "Likeliest class", palette.text)];
  // The rows lie under the curves, in a lane for each class.
  const lanes = points.actual.map((label) => -0.08 - (0.12 * label) / Math.max(1, count - 1));
  return [dotsOf(surface, palette, lanes), ...curves];
}

export function drawSurface(surface: Surface, palette: Palette): Drawing {
  const {
    axes: [across, up],
    labels,
    target,
  } = surface;
  const outcome = labels
    ? { title: { text: "Probability" }, range: [-0.27, 1.05], tickvals: [0, 0.25, 0.5, 0.75, 1] }
    : { title: { text: target } };
  return {
    traces: up ? mapTraces(surface, palette) : curveTraces(surface, palette),
    layout: {
      margin: { l: 54, r: 14, t: 8, b: 42 },
      xaxis: axisOf(across),
      yaxis: up ? axisOf(up) : outcome,
    },
  };
}

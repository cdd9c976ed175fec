import type { Annotations, Layout, LayoutAxis } from "plotly.js";
import type { Axis } from "../../notebook/charts/data";
import type { Palette } from "./palette";

export const NARROW = 640;

export function panelGrid(count: number, width: number) {
  const columns = Math.min(count, width < NARROW || count === 4 ? 2 : 3);
  return { columns, rows: Math.ceil(count / columns) };
}

const suffixOf = (panel: number) => (panel === 0 ? "" : panel + 1);

/** The axes that a trace names to be drawn in a panel. */
export const axesOfPanel = (panel = 0) => ({ xaxis: `x${suffixOf(panel)}`, yaxis: `y${suffixOf(panel)}` });

/** plotly draws no axes for a panel without a trace. */
export const panelFrames = (facet: Axis | undefined) =>
  (facet?.categories ?? []).map((_, panel) => ({
    x: [null],
    y: [null],
    showlegend: false,
    ...axesOfPanel(panel),
  }));

/** Small multiples. All have the same ranges, so only the outer ones have their ticks named. */
export function panelLayout(
  { title, categories: names = [] }: Axis,
  xaxis: Partial<LayoutAxis>,
  yaxis: Partial<LayoutAxis>,
  palette: Palette,
  width: number,
): Partial<Layout> {
  const { columns, rows } = panelGrid(names.length, width);
  const span = (at: number, count: number, gap: number) => {
    const step = (1 + gap) / count;
    return [at * step, Math.min(1, (at + 1) * step - gap)];
  };
  const layout: Record<string, unknown> = {};
  const annotations = names.map((name, panel): Partial<Annotations> => {
    const [column, row] = [panel % columns, Math.floor(panel / columns)];
    const [across, up] = [span(column, columns, 0.03), span(rows - 1 - row, rows, 0.2 / rows)];
    const { xaxis: x, yaxis: y } = axesOfPanel(panel);
    const isLowest = panel + columns >= names.length;
    layout[`xaxis${suffixOf(panel)}`] = {
      ...xaxis,
      domain: across,
      anchor: y,
      matches: panel > 0 ? "x" : undefined,
      showticklabels: isLowest,
      title: row === rows - 1 ? xaxis.title : undefined,
    };
    layout[`yaxis${suffixOf(panel)}`] = {
      ...yaxis,
      // Among matched axes, plotly would take a fixed range of x to fix that of y too.
      autorange: true,
      domain: up,
      anchor: x,
      matches: panel > 0 ? "y" : undefined,
      showticklabels: column === 0,
      title: column === 0 && row === Math.floor((rows - 1) / 2) ? yaxis.title : undefined,
    };
    const room = Math.floor(width / columns / 9);
    const text = title.length + name.length + 2 <= room ? `${title}: ${name}` : name;
    return {
      text: text.length > room ? `${text.slice(0, room - 1)}…` : text,
      font: { size: 12, color: palette.text },
      showarrow: false,
      xref: "paper",
      yref: "paper",
      x: across[0],
      y: up[1],
      xanchor: "left",
      yanchor: "bottom",
    };
  });
  return { ...layout, annotations };
}

import type { Layout, LayoutAxis } from "plotly.js";
import type { Theme } from "../store/theme";

export interface Palette {
  /** After Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
  series: string[];
  /** From low to high, changing steadily in lightness. */
  scale: [number, string][];
  surface: string;
  text: string;
  muted: string;
  grid: string;
  rule: string;
}

const scaleOf = (...colors: string[]) =>
  colors.map((color, index): [number, string] => [index / (colors.length - 1), color]);

// plotly cannot read CSS variables, so the greys repeat those of tokens.css.
export const PALETTES: Record<Theme, Palette> = {
  light: {
    series: [
      "#0072b2",
      "#e69f00",
      "#009e73",
      "#cc79a7",
      "#56b4e9",
      "#d55e00",
      "#332288",
      "#b8ab1f",
      "#8a91a0",
    ],
    scale: scaleOf("#cfe6b8", "#6cc3b9", "#2b8cbe", "#25499c", "#151d58"),
    surface: "#ffffff",
    text: "#1b1f2a",
    muted: "#596174",
    grid: "#eceef3",
    rule: "#c6cbd6",
  },
  dark: {
    series: [
      "#56b4e9",
      "#e69f00",
      "#1fbf92",
      "#dd8fba",
      "#4a7fe0",
      "#ee7733",
      "#c3b8ff",
      "#f0e442",
      "#8a91a0",
    ],
    scale: scaleOf("#343c7c", "#2f6c9e", "#25a39a", "#7fd06a", "#f5e95a"),
    surface: "#1a1d24",
    text: "#e7e9ee",
    muted: "#9fa7b8",
    grid: "#262a34",
    rule: "#434a59",
  },
};

const FONT = '"Inter Variable", system-ui, sans-serif';

/** The page's look, under whatever `layout` sets itself. */
export function themed(layout: Partial<Layout>, palette: Palette, family = FONT): Partial<Layout> {
  const axis = (own: Partial<LayoutAxis> = {}): Partial<LayoutAxis> => ({
    gridcolor: palette.grid,
    linecolor: palette.rule,
    tickcolor: palette.rule,
    showline: true,
    zeroline: false,
    ticks: "outside",
    ticklen: 4,
    automargin: true,
    exponentformat: "SI",
    minexponent: 5,
    ...own,
    title: { standoff: 10, font: { size: 12, color: palette.text }, ...own.title },
  });
  const axes = ["xaxis", "yaxis", ...Object.keys(layout).filter((key) => /^[xy]axis\d+$/.test(key))];
  return {
    font: { family, size: 11.5, color: palette.muted },
    paper_bgcolor: palette.surface,
    plot_bgcolor: palette.surface,
    colorway: palette.series,
    margin: { l: 56, r: 16, t: 30, b: 46 },
    showlegend: false,
    hovermode: "closest",
    hoverlabel: {
      bgcolor: palette.surface,
      bordercolor: palette.rule,
      font: { family: FONT, size: 12, color: palette.text },
    },
    modebar: { bgcolor: palette.surface, color: palette.muted, activecolor: palette.text },
    ...layout,
    ...Object.fromEntries(axes.map((key) => [key, axis(layout[key as "xaxis"])])),
  };
}

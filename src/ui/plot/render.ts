import type { Config, Data, Layout, PlotlyHTMLElement } from "plotly.js";
import { nextTask } from "../../numeric/next-task";
import { escapeAll } from "./escape";
import { PALETTES, themed, type Palette } from "./palette";

export interface Drawing {
  traces: Data[];
  layout: Partial<Layout>;
}

/** Text in its result is taken literally. */
export type Draw = (palette: Palette) => Drawing;

interface Frame {
  palette: Palette;
  width: number;
  height: number;
  /** The user's zoom lasts until this changes. */
  view: string;
  onPick?(point: number): void;
}

const CONFIG: Partial<Config> = {
  displaylogo: false,
  showTips: false,
  modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
  toImageButtonOptions: { filename: "plot", scale: 2 },
};

let plotly: typeof import("./bundle").default | undefined;

/** Draws in short tasks of its own, and gives up between them once `signal` is aborted. */
export async function render(element: HTMLElement, draw: Draw, frame: Frame, signal?: AbortSignal) {
  const { palette, width, height, view, onPick } = frame;
  plotly ??= (await import("./bundle")).default;
  const blank: Draw = () => ({
    traces: [],
    layout: { xaxis: { visible: false }, yaxis: { visible: false } },
  });
  // Building a plot's frame takes about as long as filling it.
  for (const step of element.hasChildNodes() ? [draw] : [blank, draw]) {
    await nextTask();
    if (signal?.aborted) return;
    const { traces, layout } = escapeAll(step(palette));
    const uirevision = step === draw ? `view ${view}` : undefined;
    await plotly.react(element, traces, { ...themed(layout, palette), width, height, uirevision }, CONFIG);
  }
  const plot = element as PlotlyHTMLElement;
  // A plot that was purged meanwhile takes no listeners.
  if (signal?.aborted || !plot.on) return;
  plot.removeAllListeners("plotly_click");
  plot.on("plotly_click", ({ points }) => onPick?.(points[0].pointIndex));
}

export const purge = (element: HTMLElement) => plotly?.purge(element);

let rehearsed = false;

/** plotly's first drawings take many times longer than later ones. This gets them done, once, out of sight. */
export function rehearse(drawings: Draw[]) {
  if (rehearsed) return;
  rehearsed = true;
  const element = document.body.appendChild(document.createElement("div"));
  element.style.cssText = "position: fixed; top: 0; left: -1000px; visibility: hidden";
  const frame = { palette: PALETTES.light, width: 400, height: 240, view: "" };
  void (async () => {
    try {
      for (const draw of drawings) await render(element, draw, frame);
    } catch {
      // A plot that is wanted will report the same fault where the user can see it.
    }
    purge(element);
    element.remove();
  })();
}

import type { Config, Data, Layout, PlotlyHTMLElement } from "plotly.js";
import { fromBase64 } from "../../notebook/base64";
import { nextTask } from "../../numeric/next-task";
import { download } from "../download";
import { showFailure } from "../widgets/Toasts";
import { escapeAll } from "./escape";
import { PALETTES, themed, type Palette } from "./palette";

export interface Drawing {
  traces: Data[];
  layout: Partial<Layout>;
}

/** Text in its result is taken literally. */
export type Draw = (palette: Palette, width: number) => Drawing;

interface Frame {
  palette: Palette;
  width: number;
  height: number;
  /** The user's zoom lasts until this changes. */
  view: string;
  onPick?(point: number): void;
}

/** Fonts of equal widths, one of which every system has, so that labels fit wherever the file is opened. */
const FILE_FONT = 'Arial, Helvetica, "Liberation Sans", Arimo, sans-serif';

let plotly: typeof import("./bundle").default | undefined;

/** Saves a plot as a file that stands alone: on white, whatever the page's theme. */
export async function downloadPlot(
  draw: Draw,
  name: string,
  format: "svg" | "png",
  { width, height }: Pick<Frame, "width" | "height">,
) {
  try {
    plotly ??= (await import("./bundle")).default;
    const { traces, layout } = escapeAll(draw(PALETTES.light, width));
    const figure = { data: traces, layout: themed(layout, PALETTES.light, FILE_FONT) };
    const options = { format, width, height, scale: format === "png" ? 2 : 1, imageDataOnly: true };
    const image = await plotly.toImage(figure, options);
    const file =
      format === "svg"
        ? new Blob([image], { type: "image/svg+xml" })
        : new Blob([fromBase64(image)!], { type: "image/png" });
    download(`${name}.${format}`, file);
  } catch (error) {
    showFailure("The plot could not be downloaded.", error);
  }
}

const shown = new WeakMap<HTMLElement, { draw: Draw; frame: Frame }>();

function saveShown(element: HTMLElement) {
  const { draw, frame } = shown.get(element)!;
  void downloadPlot(draw, "plot", "png", frame);
}

/** plotly rebuilds a plot whose config has changed, so nothing in this depends on the drawing. */
const configOf = ({ Icons }: NonNullable<typeof plotly>): Partial<Config> => ({
  displaylogo: false,
  showTips: false,
  modeBarButtons: [
    [
      "zoom2d",
      "pan2d",
      "resetScale2d",
      { name: "save", title: "Download as PNG", icon: Icons.camera, click: saveShown },
    ],
  ],
});

/** Draws in short tasks of its own, and gives up between them once `signal` is aborted. */
export async function render(element: HTMLElement, draw: Draw, frame: Frame, signal?: AbortSignal) {
  const { palette, width, height, view, onPick } = frame;
  plotly ??= (await import("./bundle")).default;
  shown.set(element, { draw, frame });
  const blank: Draw = () => ({
    traces: [],
    layout: { xaxis: { visible: false }, yaxis: { visible: false } },
  });
  // Building a plot's frame takes about as long as filling it.
  for (const step of element.hasChildNodes() ? [draw] : [blank, draw]) {
    await nextTask();
    if (signal?.aborted) return;
    const { traces, layout } = escapeAll(step(palette, width));
    const uirevision = step === draw ? `view ${view}` : undefined;
    await plotly.react(
      element,
      traces,
      { ...themed(layout, palette), width, height, uirevision },
      configOf(plotly),
    );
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

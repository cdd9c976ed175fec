import type { Config, Data, Layout } from "plotly.js";
import { useEffect, useRef, useState } from "react";
import { messageOf } from "../../runtime/errors";
import { useTheme } from "../store/theme";
import { Notice } from "../widgets/Notice";
import { escapeAll } from "./escape";
import { loadPlotly, nextTask, type Plotly } from "./load";
import { PALETTES, themed, type Palette } from "./palette";
import "./Plot.css";

export interface Drawing {
  traces: Data[];
  layout: Partial<Layout>;
}

interface PlotProps {
  /** What it shows, for those who cannot see it. */
  label: string;
  height: number;
  /** Redraws when this function changes, so memoise it. Text in its result is taken literally. */
  draw(palette: Palette): Drawing;
  /** The user's zoom lasts until this changes. */
  view?: string;
  /** Leaves out zooming, hovering and the tool bar, which makes frequent redraws cheaper. */
  still?: boolean;
}

const CONFIG: Partial<Config> = {
  displaylogo: false,
  showTips: false,
  modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
  toImageButtonOptions: { filename: "plot", scale: 2 },
};

export function Plot({ label, height, draw, view = "", still = false }: PlotProps) {
  const element = useRef<HTMLDivElement>(null);
  const drawnBy = useRef<Plotly>(undefined);
  const [width, setWidth] = useState(0);
  const [failure, setFailure] = useState<string>();
  const palette = PALETTES[useTheme()];

  useEffect(() => {
    const target = element.current!;
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    observer.observe(target);
    return () => {
      observer.disconnect();
      drawnBy.current?.purge(target);
    };
  }, []);

  useEffect(() => {
    if (width === 0) return;
    let wanted = true;
    async function redraw() {
      const plotly = await loadPlotly();
      // In a task of its own, so that its time does not add to React's.
      await nextTask();
      if (!wanted) return;
      const { traces, layout } = escapeAll(draw(palette));
      const sized = { ...themed(layout, palette), width, height, uirevision: `view ${view}` };
      drawnBy.current = plotly;
      await plotly.react(element.current!, traces, sized, { ...CONFIG, staticPlot: still });
      setFailure(undefined);
    }
    redraw().catch((error) => wanted && setFailure(messageOf(error)));
    return () => {
      wanted = false;
    };
  }, [draw, palette, width, height, view, still]);

  return (
    <figure className="plot" style={{ height }} aria-label={label}>
      {failure && <Notice tone="error">The plot could not be drawn: {failure}</Notice>}
      <div ref={element} />
    </figure>
  );
}

import { useEffect, useEffectEvent, useRef, useState } from "react";
import { messageOf } from "../../runtime/errors";
import { useTheme } from "../store/theme";
import { Notice } from "../widgets/Notice";
import { PALETTES } from "./palette";
import { purge, render, type Draw } from "./render";
import "./Plot.css";

interface PlotProps {
  /** What it shows, for those who cannot see it. */
  label: string;
  height: number;
  /** It redraws when this function changes, so memoise it. */
  draw: Draw;
  /** The user's zoom lasts until this changes. */
  view?: string;
  /** Called with a clicked point's place in its trace. */
  onPick?(point: number): void;
}

export function Plot({ label, height, draw, view = "", onPick }: PlotProps) {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [failure, setFailure] = useState<string>();
  const palette = PALETTES[useTheme()];
  const pick = useEffectEvent((point: number) => onPick?.(point));

  useEffect(() => {
    const target = element.current!;
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    observer.observe(target);
    return () => {
      observer.disconnect();
      purge(target);
    };
  }, []);

  useEffect(() => {
    if (width === 0) return;
    const drawing = new AbortController();
    render(
      element.current!,
      draw,
      { palette, width, height, view, onPick: (point) => pick(point) },
      drawing.signal,
    ).then(
      () => setFailure(undefined),
      (error) => setFailure(messageOf(error)),
    );
    return () => drawing.abort();
  }, [draw, palette, width, height, view]);

  return (
    <figure className="plot" style={{ height }} aria-label={label}>
      {failure && <Notice tone="error">The plot could not be drawn: {failure}</Notice>}
      <div ref={element} />
    </figure>
  );
}

import { type KeyboardEvent, type RefObject, useCallback, useEffect, useRef, useState } from "react";

export const ROW_HEIGHT = 28;
/** Browsers cap an element's height, Firefox at 17 million pixels, and scroll coarsely well before that. */
const TALLEST = 6_000_000;

/**
 * Scrolls through any number of rows. Past `TALLEST`, a pixel of the scroll bar stands for several, so the true
 * position is kept here, and the wheel and the keys move it directly to reach every row.
 */
export function useRowScroll(scroller: RefObject<HTMLElement | null>, rowCount: number, viewHeight: number) {
  const furthest = Math.max(0, rowCount * ROW_HEIGHT - viewHeight);
  const scrollRange = Math.min(furthest, TALLEST);
  const scale = furthest / scrollRange || 1;
  const [position, setPosition] = useState(0);
  const latest = useRef({ position: 0, scrollTop: 0 });

  const moveBy = useCallback(
    (pixels: number) => {
      const element = scroller.current!;
      const from = Math.min(latest.current.position, furthest);
      const to = Math.max(0, Math.min(furthest, from + pixels));
      element.scrollTop = to / scale;
      latest.current = { position: to, scrollTop: element.scrollTop };
      setPosition(to);
      return to !== from;
    },
    [scroller, furthest, scale],
  );

  useEffect(() => {
    const element = scroller.current!;
    const onScroll = () => {
      const { scrollTop } = element;
      if (scrollTop === latest.current.scrollTop) return;
      latest.current = { scrollTop, position: scrollTop > scrollRange - 1 ? furthest : scrollTop * scale };
      setPosition(latest.current.position);
    };
    const onWheel = (event: WheelEvent) => {
      if (event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      const unit = [1, ROW_HEIGHT, viewHeight][event.deltaMode];
      if (moveBy(event.deltaY * unit)) event.preventDefault();
    };
    // The number of rows has changed, and the scale with it.
    moveBy(0);
    element.addEventListener("scroll", onScroll);
    if (scale > 1) element.addEventListener("wheel", onWheel, { passive: false });
    return () => {
      element.removeEventListener("scroll", onScroll);
      element.removeEventListener("wheel", onWheel);
    };
  }, [scroller, moveBy, furthest, scale, scrollRange, viewHeight]);

  function onKeyDown(event: KeyboardEvent) {
    const pixels = {
      ArrowDown: ROW_HEIGHT,
      ArrowUp: -ROW_HEIGHT,
      PageDown: viewHeight,
      PageUp: -viewHeight,
      End: Infinity,
      Home: -Infinity,
    }[event.key];
    if (pixels === undefined) return;
    event.preventDefault();
    moveBy(pixels);
  }

  /** Scrolls just far enough to show a row. */
  function reveal(row: number) {
    const above = row * ROW_HEIGHT - Math.min(latest.current.position, furthest);
    moveBy(Math.min(above, Math.max(0, above + ROW_HEIGHT - viewHeight)));
  }

  const top = Math.max(0, Math.min(position, furthest));
  return {
    firstRow: Math.floor(top / ROW_HEIGHT),
    endRow: Math.min(rowCount, Math.ceil((top + viewHeight) / ROW_HEIGHT)),
    /** How much of the first row is out of sight. */
    hidden: top % ROW_HEIGHT,
    scrollRange,
    reveal,
    onKeyDown,
  };
}

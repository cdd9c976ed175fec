import { useReactFlow, useViewportStore } from "@xyflow/react";
import { useEffect, useEffectEvent, useRef } from "react";
import { clamp } from "../../numeric/summary";
import { BOX, boundsOf, centreOf, STEP, type Places, type Point } from "./geometry";

export const MIN_ZOOM = 0.1;
/** Below this, text is too small to read: a larger net runs off the edges instead. */
const READABLE_ZOOM = 0.6;
/** A net that would need less than this is broken into lines. */
const COMFORTABLE_ZOOM = 0.75;
export const MARGIN = { x: 20, top: 40, bottom: 56 };

const duration = () => (matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 160);

/** How many layers can stand side by side and stay easy to read. */
export function useMostColumns() {
  const width = useViewportStore((state) => state.width);
  const room = (width - 2 * MARGIN.x) / COMFORTABLE_ZOOM;
  return width > 0 ? Math.max(2, 1 + Math.floor((room - BOX.width) / STEP.x)) : Infinity;
}

/** Keeps the net in view as it, or the canvas, changes size. */
export function useFit(places: Places, selected: string | undefined) {
  const flow = useReactFlow();
  const width = useViewportStore((state) => state.width);
  const height = useViewportStore((state) => state.height);
  const bounds = boundsOf(places.values());

  function viewportFor(leastZoom: number, interest: Point | undefined) {
    const room = { width: width - 2 * MARGIN.x, height: height - MARGIN.top - MARGIN.bottom };
    const zoom = Math.max(leastZoom, Math.min(1, room.width / bounds.width, room.height / bounds.height));
    const offset = (axis: "x" | "y", side: "width" | "height") => {
      const spare = room[side] - bounds[side] * zoom;
      if (spare >= 0) return spare / 2 - bounds[axis] * zoom;
      const wanted = interest ? room[side] / 2 - (centreOf(interest)[axis] - bounds[axis]) * zoom : 0;
      return clamp(wanted, spare, 0) - bounds[axis] * zoom;
    };
    return { x: MARGIN.x + offset("x", "width"), y: MARGIN.top + offset("y", "height"), zoom };
  }

  const show = (leastZoom: number, interest?: Point, animated = true) =>
    void flow.setViewport(viewportFor(leastZoom, interest), {
      duration: animated ? duration() : 0,
      interpolate: "linear",
    });

  const fitted = useRef(false);
  const follow = useEffectEvent(() => {
    show(READABLE_ZOOM, selected === undefined ? undefined : places.get(selected), fitted.current);
    fitted.current = true;
  });
  const ready = flow.viewportInitialized && width > 0;
  useEffect(() => {
    if (ready) follow();
  }, [ready, width, height, bounds.x, bounds.y, bounds.width, bounds.height]);

  return {
    fitAll: () => show(MIN_ZOOM),
    reveal(name: string) {
      const place = places.get(name);
      if (!place) return;
      const { x, y, zoom } = flow.getViewport();
      const [left, top] = [x + place.x * zoom, y + place.y * zoom];
      const inView =
        left >= 0 && top >= 0 && left + BOX.width * zoom <= width && top + BOX.height * zoom <= height;
      if (!inView) show(READABLE_ZOOM, place);
    },
  };
}

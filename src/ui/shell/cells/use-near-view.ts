import { startTransition, useEffect, useState, type RefObject } from "react";
import { create } from "zustand";
import { currentNotebook } from "../../store/notebook";

/** A notebook of up to this many cells is drawn whole. */
export const SHORT_NOTEBOOK = 12;

/** Set to draw every cell, as a report needs. */
export const useDrawsAll = create(() => false);

let turns = Promise.resolve();

/**
 * Several cells often come near the window at once. Each is drawn in its own animation frame, so that no frame has to
 * lay out all of them.
 */
function inOwnFrame(draw: () => void) {
  turns = turns.then(() => {
    startTransition(draw);
    return new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
  });
}

/** Whether a cell has been near the window. In a long notebook, its editor is not drawn until then. */
export function useNearView(element: RefObject<Element | null>): boolean {
  const drawsAll = useDrawsAll();
  const [seen, setSeen] = useState(() => currentNotebook().cells.length <= SHORT_NOTEBOOK);
  if (!seen && drawsAll) setSeen(true);
  useEffect(() => {
    if (seen) return;
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && inOwnFrame(() => setSeen(true)),
      { rootMargin: "800px" },
    );
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [element, seen]);
  return seen;
}

import { useEffect, useState, type RefObject } from "react";
import { create } from "zustand";

/** Cells before this place are always drawn. */
const DRAWN_AT_ONCE = 12;

/** Set to draw every cell, as a report needs. */
export const useDrawsAll = create(() => false);

/** Whether a cell has been near the window. In a long notebook, its editor is not drawn until then. */
export function useNearView(element: RefObject<Element | null>, index: number): boolean {
  const drawsAll = useDrawsAll();
  const [seen, setSeen] = useState(false);
  if (!seen && (drawsAll || index < DRAWN_AT_ONCE)) setSeen(true);
  useEffect(() => {
    if (seen) return;
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && setSeen(true),
      { rootMargin: "800px" },
    );
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [element, seen]);
  return seen;
}

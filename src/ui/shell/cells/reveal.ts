const FOLLOW_FOR_MS = 2000;

export const cellElementId = (id: string) => `cell-${id}`;

let stopFollowing = () => {};

/** Scrolls to a cell that has just been added or moved, and gives it the focus. */
export function revealCell(id: string, block: ScrollLogicalPosition = "start") {
  stopFollowing();
  requestAnimationFrame(() => {
    const element = document.getElementById(cellElementId(id));
    if (!element) return;
    if (!element.contains(document.activeElement)) element.focus({ preventScroll: true });

    // A new cell is short until its editor and its rows arrive, and the page cannot scroll that far yet.
    // Cells above it may grow too, as they come near the window.
    const observer = new ResizeObserver(() => element.scrollIntoView({ block }));
    observer.observe(element);
    observer.observe(element.parentElement!);
    const listening = new AbortController();
    const stop = () => {
      observer.disconnect();
      listening.abort();
    };
    for (const type of ["wheel", "pointerdown", "keydown"])
      addEventListener(type, stop, { capture: true, passive: true, signal: listening.signal });
    setTimeout(stop, FOLLOW_FOR_MS);
    stopFollowing = stop;
  });
}

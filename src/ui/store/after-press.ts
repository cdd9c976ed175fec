/** A longer press is a drag, and the page must go on changing under it. */
const MAX_PRESS_MS = 600;

/**
 * Gives a function that calls `publish`, but not in the middle of a click. Pressing a button takes the focus from a field,
 * which reruns its cell. If the result moved the button before its release, the click would be lost.
 */
export function afterPress(publish: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isWaiting = false;
  function release() {
    clearTimeout(timer);
    timer = undefined;
    if (!isWaiting) return;
    isWaiting = false;
    publish();
  }
  const holdFor = (milliseconds: number) => {
    clearTimeout(timer);
    timer = setTimeout(release, milliseconds);
  };
  const listen = (type: string, listener: () => void) => globalThis.addEventListener?.(type, listener, true);
  listen("pointerdown", () => holdFor(MAX_PRESS_MS));
  // A release is followed by its click, if there is one, before any timer.
  listen("pointerup", () => holdFor(0));
  listen("pointercancel", release);
  listen("click", release);
  return () => {
    if (timer === undefined) publish();
    else isWaiting = true;
  };
}

export interface Space {
  usedBytes: number;
  allowedBytes: number;
  /** The browser has promised not to clear it when the disk runs low. */
  isPersistent: boolean;
}

let request: Promise<unknown> | undefined;

/** Once a visit, and only when there is something to keep, since Firefox puts the question to the user. */
export function askToPersist() {
  request ??= navigator.storage?.persist?.().catch(() => {});
}

/** Undefined where the browser does not tell, as on a page served without HTTPS. */
export async function measureSpace(): Promise<Space | undefined> {
  try {
    const { usage = 0, quota = 0 } = await navigator.storage.estimate();
    return { usedBytes: usage, allowedBytes: quota, isPersistent: await navigator.storage.persisted() };
  } catch {
    return undefined;
  }
}

/** Safari and every browser on iOS are WebKit. It spares an app that was added to the Home Screen or the Dock. */
export const erasesAfterAWeek = () =>
  navigator.vendor === "Apple Computer, Inc." && !matchMedia("(display-mode: standalone)").matches;

export const WEEK_WARNING = "This browser erases a site's storage after seven days without a visit.";

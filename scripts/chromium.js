import { existsSync } from "node:fs";
import path from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** The browser in `MODELPAD_CHROMIUM`, else one on PATH. Undefined leaves it to Playwright's own download. */
export function findChromium() {
  if (process.env.MODELPAD_CHROMIUM) return process.env.MODELPAD_CHROMIUM;
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  return NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

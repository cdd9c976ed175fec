import { existsSync } from "node:fs";
import path from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

export function findOnPath(names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

/** The browser in `MODELPAD_CHROMIUM`, else one on PATH. Undefined leaves it to Playwright's own download. */
export const findChromium = () => process.env.MODELPAD_CHROMIUM || findOnPath(NAMES);

/** Only where WebGPU is tested: with these the page is also drawn by the emulated GPU, which takes a whole core. */
export const SOFTWARE_WEBGPU = [
  "--enable-unsafe-webgpu",
  "--use-webgpu-adapter=swiftshader",
  "--enable-features=Vulkan",
];
const NO_BACKGROUND_TRAFFIC = ["--disable-background-networking", "--disable-component-update", "--no-pings"];

/** For Playwright. */
export const launchOptions = (...args) => ({
  executablePath: findChromium(),
  args: [...NO_BACKGROUND_TRAFFIC, ...args],
});

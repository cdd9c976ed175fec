import { existsSync, readdirSync } from "node:fs";
import { findOnPath } from "./chromium.js";

/** Debian's packages for both browsers. WebKitGTK has no headless mode, so it needs a display. */
export const DEBIAN_PACKAGES = ["firefox-esr", "webkit2gtk-driver", "xvfb"];

export const findFirefox = () => process.env.MODELPAD_FIREFOX || findOnPath(["firefox-esr", "firefox"]);

function findMiniBrowser() {
  const libraries = existsSync("/usr/lib") ? readdirSync("/usr/lib").map((name) => `/usr/lib/${name}`) : [];
  return ["/usr/libexec", "/usr/lib", ...libraries]
    .map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`)
    .find(existsSync);
}

/** The three programs that a WebKit test runs, if all are there. */
export function findWebKit() {
  const programs = {
    display: findOnPath(["Xvfb"]),
    driver: findOnPath(["WebKitWebDriver"]),
    browser: findMiniBrowser(),
  };
  return Object.values(programs).every(Boolean) ? programs : undefined;
}

export const missingBrowsers = () =>
  Object.entries({ Firefox: findFirefox(), WebKitGTK: findWebKit() }).flatMap(([name, found]) =>
    found ? [] : name,
  );

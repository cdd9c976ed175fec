import { execFileSync } from "node:child_process";

/** Live megabytes, after a garbage collection, of the page and its workers or only of those whose address matches. */
export const megabytes = (page, address = "") =>
  page.evaluate(async (part) => {
    const { breakdown } = await performance.measureUserAgentSpecificMemory();
    const counted = breakdown.filter(
      ({ attribution }) => !part || attribution.some(({ url }) => url.includes(part)),
    );
    return counted.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6;
  }, address);

/** Resident megabytes of the page's process, after a garbage collection. Unlike the above, it has WebAssembly's memory. */
export async function residentMegabytes(page, { collect = true } = {}) {
  await (collect ? megabytes(page) : page.waitForTimeout(100));
  const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const sizes = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" });
  return Math.max(...sizes.trim().split(/\s+/).map(Number)) / 1e3;
}

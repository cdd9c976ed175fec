import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

export type Scheme = "light" | "dark";

export async function showIn(page: Page, colorScheme: Scheme) {
  await page.emulateMedia({ colorScheme });
  await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
}

/** Makes the window as tall as the page, as cells far from view are not drawn. */
async function showWhole(page: Page, width: number) {
  await page.setViewportSize({ width, height: 900 });
  const height = await page.evaluate(() => document.documentElement.scrollHeight);
  await page.setViewportSize({ width, height });
}

/** Reports what axe finds serious or critical, and lets the test go on. */
export async function expectAccessible(page: Page, what: string) {
  // The page has no frames, so axe needs no second page to merge its results in.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const problems = (await axe.analyze()).violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
    );
  expect.soft(problems, `Accessibility of ${what}`).toEqual([]);
}

/** Saves the whole page in both themes and at two widths, if MODELPAD_SCREENSHOTS names a folder. */
export async function saveScreenshots(page: Page, name: string) {
  const folder = process.env.MODELPAD_SCREENSHOTS;
  if (!folder) return;
  const size = page.viewportSize()!;
  for (const width of [1280, 768]) {
    await showWhole(page, width);
    for (const scheme of ["light", "dark"] as const) {
      await showIn(page, scheme);
      // Plots redraw in their own time.
      await page.waitForTimeout(600);
      await page.screenshot({ path: `${folder}/${name}-${width}-${scheme}.png`, fullPage: true });
    }
  }
  await page.setViewportSize(size);
}

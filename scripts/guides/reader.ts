import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { button, expect, settled, test } from "../../e2e/support";
import { showIn } from "../../e2e/support/inspect";

const PICTURES = "docs/guides/pictures";
const BELOW_TOP_BAR = 64;
/** Plots redraw in their own time. */
const REDRAW_MS = 800;

const oneLine = (text: string) => text.replace(/\s+/g, " ").trim();

/** Does what a guide says, and holds the guide to what the page shows. */
export class Reader {
  private readonly guide: string;
  private seen = "";

  constructor(
    readonly page: Page,
    private readonly name: string,
  ) {
    this.guide = oneLine(readFileSync(`docs/guides/${name}.md`, "utf8"));
  }

  /** Presses one of the guide's own buttons, in the manual. */
  async openData(label = "Open the data in a new notebook") {
    const manual = this.page.getByRole("dialog", { name: "Manual" });
    await button(this.page, "Manual").click();
    // In this narrow window the manual closes for the data, and then opens at the same guide.
    if (label.startsWith("Open")) await manual.locator(`a[href$="guides/${this.name}.md"]`).click();
    const cells = this.page.locator("[data-kind=data][data-status=ready]");
    const before = await cells.count();
    await button(manual, label).click();
    await expect.poll(() => cells.count()).toBeGreaterThan(before);
    await settled(this.page);
  }

  /** The guide must hold this text. */
  isTold(text: string) {
    expect.soft(this.guide.includes(oneLine(text)), `The guide should say: ${text}`).toBe(true);
  }

  /** Notes all that the page says now. */
  async look() {
    const text = await this.page.evaluate(() => {
      const hints = [...document.querySelectorAll("input")].map(({ placeholder }) => placeholder);
      return [document.body.innerText, ...hints].join("\n");
    });
    this.seen += ` ${oneLine(text)}`;
  }

  private async use(control: Locator, label: string) {
    // A name that only a screen reader gets is of no use in a guide.
    if ((await control.getAttribute("aria-label")) !== label) this.isTold(`**${label}**`);
    await this.look();
    return control;
  }

  async press(within: Locator | Page, name: string, role: "button" | "tab" | "menuitem" = "button") {
    await (await this.use(within.getByRole(role, { name, exact: true }), name)).click();
  }

  async download(within: Locator, choice: string) {
    await (
      await this.use(within.getByRole("button", { name: /^Download (table|chart)/ }), "Download")
    ).click();
    await this.press(within, choice, "menuitem");
  }

  async unfold(within: Locator, title: string) {
    await (await this.use(within.getByRole("button", { name: new RegExp(`^${title}`) }), title)).click();
  }

  async choose(within: Locator, name: string, label: string) {
    this.isTold(label);
    await (await this.use(within.getByRole("combobox", { name, exact: true }), name)).selectOption({ label });
  }

  async type(within: Locator, label: string, text: string) {
    this.isTold(`\`${text}\``);
    await (await this.use(within.getByRole("textbox", { name: new RegExp(`^${label}`) }), label)).fill(text);
  }

  async tick(within: Locator, name: string, checked = true) {
    await (await this.use(within.getByRole("checkbox", { name, exact: true }), name)).setChecked(checked);
  }

  async train(model: Locator, label = "Train") {
    await this.press(model, label);
    await expect(model.locator(".cell-status")).toHaveText("Trained", { timeout: 200_000 });
  }

  /** The guide must quote this figure, in bold. */
  async reads(figure: Locator) {
    this.isTold(`**${await figure.innerText()}**`);
    await this.look();
  }

  private async scrollTo(top: Locator) {
    await top.evaluate(
      (element, room) => scrollBy(0, element.getBoundingClientRect().top - room),
      BELOW_TOP_BAR + 8,
    );
    await this.page.mouse.move(0, 0);
    await this.page.waitForTimeout(REDRAW_MS);
  }

  /** Saves a cell from `top` down to `bottom`, or as much of that as the window holds. */
  async picture(name: string, cell: Locator, top = cell, bottom = cell) {
    this.isTold(`(pictures/${name}.webp)`);
    await settled(this.page);
    await this.page.evaluate(() => (document.activeElement as HTMLElement).blur());
    await this.scrollTo(top);
    await this.look();
    const [{ x, width }, from, to] = await Promise.all([cell, top, bottom].map((part) => part.boundingBox()));
    const y = from.y - (top === cell ? 0 : 8);
    const height = to.y + to.height + (bottom === cell ? 0 : 8) - y;
    const png = await this.page.screenshot({ clip: { x, y, width, height } });
    mkdirSync(PICTURES, { recursive: true });
    writeFileSync(`${PICTURES}/${name}.webp`, await this.toWebp(png));
    await this.saveOtherLooks(name, top);
  }

  private async toWebp(png: Buffer) {
    const address = await this.page.evaluate(async (base64) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
      await image.decode();
      const canvas = Object.assign(document.createElement("canvas"), {
        width: image.width,
        height: image.height,
      });
      canvas.getContext("2d").drawImage(image, 0, 0);
      return canvas.toDataURL("image/webp", 0.85);
    }, png.toString("base64"));
    return Buffer.from(address.split(",")[1], "base64");
  }

  /** The same view in both themes, wide and on a phone, if MODELPAD_SCREENSHOTS names a folder. */
  private async saveOtherLooks(name: string, top: Locator) {
    const folder = process.env.MODELPAD_SCREENSHOTS;
    if (!folder) return;
    const size = this.page.viewportSize();
    for (const width of [1280, 390]) {
      await this.page.setViewportSize({ ...size, width });
      for (const scheme of ["light", "dark"] as const) {
        await showIn(this.page, scheme);
        await this.scrollTo(top);
        await this.page.screenshot({ path: `${folder}/${name}-${width}-${scheme}.png` });
      }
    }
    await this.page.setViewportSize(size);
    await showIn(this.page, "light");
  }

  private hasSeen(text: string) {
    const escaped = text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
    return new RegExp(`(?<![\\w,.])${escaped}(?!\\w)`).test(this.seen);
  }

  /** Whatever the guide puts in bold must have been on the page. */
  async finish() {
    await this.look();
    const claims = [...this.guide.matchAll(/\*\*(.+?)\*\*/g)].map(([, bold]) => bold);
    expect(
      claims.filter((claim) => !this.hasSeen(claim)),
      "Never on the page",
    ).toEqual([]);
  }

  /** For whoever mends a guide that is no longer true. */
  saveSeen = () => writeFileSync(test.info().outputPath("seen.txt"), this.seen);
}

export function follow(name: string, steps: (reader: Reader, page: Page) => Promise<void>) {
  test(name, async ({ page }) => {
    const reader = new Reader(page, name);
    try {
      await reader.openData();
      await steps(reader, page);
      await reader.finish();
    } finally {
      reader.saveSeen();
    }
  });
}

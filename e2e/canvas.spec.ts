import type { Locator, Page } from "@playwright/test";
import {
  button,
  cell,
  expect,
  expectStatus,
  openModel,
  openTab,
  picture,
  saved,
  scoreOf,
  test,
  trainModel,
} from "./support";

const rows = Array.from({ length: 60 }, (_, i) => [(i * 7) % 11, (i * 5) % 13, i % 17].map((x) => x + 0.5));
const CSV = ["a,b,c,y", ...rows.map(([a, b, c]) => `${a},${b},${c},${a * b + c}`)].join("\n");
const dense = (units: number, more = {}) => ({ kind: "dense", units, ...more });

const canvas = (page: Page) => page.getByRole("group", { name: "Net canvas" });
const box = (page: Page, name: string) => page.locator(`[data-layer="${name}"]`);
const outlet = (page: Page, name: string) => page.locator(`.source[data-nodeid="${name}"]`);
const link = (page: Page, label: string) => page.getByRole("img", { name: label, exact: true });
const paletteItem = (page: Page, label: string) =>
  canvas(page).getByRole("button", { name: `Add ${label}`, exact: true });
const total = (page: Page) => page.locator(".net-total");

// A view that glides into place would move a target from under the pointer.
test.use({ contextOptions: { reducedMotion: "reduce" } });

/** 3-8-4-1 unless told otherwise: 32 + 36 + 5 parameters. */
const openNet = (page: Page, layers = [dense(8), dense(4)]) =>
  openModel(page, CSV, { name: "fit", target: "y", params: { layers } });

async function expectChain(page: Page, ...hidden: string[]) {
  const names = ["input", ...hidden, "output"];
  const labels = () =>
    page.locator(".react-flow__edge").evaluateAll((edges) => edges.map((edge) => edge.ariaLabel).sort());
  await expect.poll(labels).toEqual(
    names
      .slice(1)
      .map((name, at) => `${names[at]} feeds ${name}`)
      .sort(),
  );
}

/** Waits for the view to come to rest. */
async function centreOf(target: Locator) {
  await canvas(target.page()).evaluate((element) => element.scrollIntoView({ block: "center" }));
  await box(target.page(), "output").click({ trial: true });
  const { x, y, width, height } = (await target.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

/** Leaves the button down. */
async function dragOver(source: Locator, target: Locator, down = 0) {
  const { mouse } = source.page();
  const from = await centreOf(source);
  const to = await centreOf(target);
  await mouse.move(from.x, from.y);
  await mouse.down();
  await mouse.move(to.x, to.y + down, { steps: 8 });
}

async function drag(source: Locator, target: Locator, down = 0) {
  await dragOver(source, target, down);
  await source.page().mouse.up();
}

test("nets are built and trained on the canvas", async ({ page }) => {
  await test.step("a layer dragged from the palette onto a connection is spliced in, as one step of undo", async () => {
    await openNet(page);
    await expect(total(page)).toHaveText("73 parameters");
    await drag(paletteItem(page, "Dense"), link(page, "dense1 feeds dense2"));
    await expectChain(page, "dense1", "dense3", "dense2");
    await expect(total(page)).toHaveText(`${32 + 9 * 32 + 33 * 4 + 5} parameters`);

    await page.keyboard.press("ControlOrMeta+z");
    await expectChain(page, "dense1", "dense2");
    await page.keyboard.press("ControlOrMeta+Shift+z");
    await expectChain(page, "dense1", "dense3", "dense2");
    await page.keyboard.press("ControlOrMeta+z");
    await expectChain(page, "dense1", "dense2");
  });

  await test.step("a loop is refused, with the reason while dragging and after", async () => {
    await dragOver(outlet(page, "dense2"), box(page, "dense1"));
    await expect(canvas(page).getByText("That would make a loop")).toBeVisible();
    await page.mouse.up();
    await expect(canvas(page).getByRole("alert")).toContainText("dense1 already feeds dense2");
    await expectChain(page, "dense1", "dense2");
  });

  await test.step("a layer dropped in the open is unused until it is connected", async () => {
    await drag(paletteItem(page, "Dropout"), box(page, "dense1"), 75);
    await expect(canvas(page).getByText("Unused: no path to the output.")).toBeVisible();

    await drag(outlet(page, "dense1"), box(page, "dropout1"));
    await dragOver(outlet(page, "dropout1"), box(page, "dense2"));
    await expect(canvas(page).getByText("dense2 will take dropout1 too, through a merge.")).toBeVisible();
    await page.mouse.up();
    await expect(link(page, "concatenate1 feeds dense2")).toBeAttached();
    await expect(total(page)).toHaveText(`${32 + 17 * 4 + 5} parameters`);
    await button(canvas(page), "Add them instead").click();
    await expect(link(page, "dropout1 feeds add1")).toBeAttached();
    await button(canvas(page), "Use only dropout1").click();
    await expectChain(page, "dense1", "dropout1", "dense2");
    await expect(canvas(page).getByText("Unused")).toHaveCount(0);
  });

  await test.step("a cut connection is explained on the layer, and dropping a loose layer on a connection splices it", async () => {
    await openNet(page);
    const { x, y } = await centreOf(link(page, "dense1 feeds dense2"));
    await page.mouse.click(x, y);
    await page.keyboard.press("Delete");
    await expect(page.locator(".layer-note", { hasText: "Nothing feeds it" })).toBeVisible();
    await expect(total(page)).toHaveText("Cannot train yet");
    await drag(outlet(page, "dense1"), box(page, "dense2"));
    await expect(total(page)).toHaveText("73 parameters");

    await drag(paletteItem(page, "Dropout"), box(page, "dense1"), 75);
    await drag(box(page, "dropout1"), link(page, "dense2 feeds output"));
    await expectChain(page, "dense1", "dense2", "dropout1");
  });

  await test.step("the inspector changes shapes and counts, refuses bad values and renames", async () => {
    await openNet(page);
    await box(page, "dense1").click();
    await canvas(page).getByLabel("Units").fill("10");
    await expect(total(page)).toHaveText("89 parameters");
    await expect(box(page, "dense1")).toHaveAccessibleName(/Shape 10, 40 parameters/);
    await expect(box(page, "dense2")).toContainText("44 params");

    await canvas(page).getByLabel("Units").fill("0");
    await expect(canvas(page).getByRole("alert")).toHaveText("Must be at least 1.");
    await canvas(page).getByLabel("Units").fill("10");
    const name = canvas(page).getByRole("textbox", { name: /^Name/ });
    await name.fill("dense2");
    await expect(canvas(page).getByRole("alert")).toContainText("taken");
    await name.fill("wide");
    await expectChain(page, "wide", "dense2");
    await expect(name).toBeFocused();
    await expect(total(page)).toHaveText("89 parameters");

    await canvas(page).getByRole("button", { name: "Delete layer" }).click();
    await expectChain(page, "dense2");
  });

  await test.step("a net is edited by keyboard alone", async () => {
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await openNet(page);
    await canvas(page).getByRole("button", { name: "Fit" }).focus();
    await press("Tab");
    await expect(box(page, "input")).toBeFocused();
    await press("Delete");
    await expect(canvas(page).getByRole("alert")).toContainText("cannot be deleted");

    await press("ArrowRight", "Enter", "5", "Enter", "Escape");
    await expect(box(page, "dense1")).toBeFocused();
    await expect(total(page)).toHaveText("49 parameters");

    await press("a", "Tab", "Enter");
    await expectChain(page, "dense1", "dropout1", "dense2");
    await expect(box(page, "dropout1")).toBeFocused();

    await press("ArrowRight", "ArrowRight", "Enter", "Tab");
    await expect(canvas(page).getByLabel("Takes input from")).toBeFocused();
    await press("ArrowUp", "Escape");
    await expect(box(page, "output")).toHaveAccessibleName(/Takes dropout1/);
    await expect(box(page, "dense2")).toHaveAccessibleName(/Unused/);

    await press("ArrowDown", "Delete");
    await expectChain(page, "dense1", "dropout1");
    await expect(box(page, "dropout1")).toBeFocused();
  });

  await test.step("a moved layer stays, and Tidy puts it back", async () => {
    const drop = async () =>
      (await box(page, "dense1").boundingBox())!.y - (await box(page, "input").boundingBox())!.y;
    await drag(box(page, "dense1"), box(page, "dense1"), 60);
    await expect.poll(drop).toBeGreaterThan(30);
    await canvas(page).getByRole("button", { name: "Tidy" }).click();
    await expect.poll(drop).toBe(0);
    await page.keyboard.press("ControlOrMeta+z");
    await expect.poll(drop).toBeGreaterThan(30);
  });

  await test.step("a name used twice in a notebook is mended with one click", async () => {
    await openNet(page, [dense(8, { name: "twin" }), dense(4, { name: "twin" })]);
    await page.getByRole("button", { name: "Give each layer its own name" }).click();
    await expect(box(page, "twin")).toBeVisible();
    await expect(box(page, "dense1")).toBeVisible();
  });

  await test.step("branches, a formula and typed-in weights are set up in the page", async () => {
    await openNet(page, [dense(2), dense(2)]);
    await button(page, "More layers").click();
    await expect(canvas(page).locator(".net-palette-item")).toHaveCount(15);
    await drag(paletteItem(page, "Add"), link(page, "dense2 feeds output"));
    await expect(total(page)).toHaveText("Cannot train yet");
    await drag(outlet(page, "dense1"), box(page, "add1"));
    await expect(total(page)).toHaveText("17 parameters");
    await paletteItem(page, "Concatenate").press("Enter");
    await box(page, "concatenate1").press("Enter");
    await canvas(page).getByRole("checkbox", { name: "input", exact: true }).press("Space");
    await expect(total(page)).toHaveText("20 parameters");

    await box(page, "output").click();
    await canvas(page)
      .getByRole("combobox", { name: /^Activation/ })
      .selectOption("Formula");
    await canvas(page).getByLabel("Formula in x").fill("sinus(x)");
    await expect(canvas(page).getByRole("alert")).toContainText("sinus");
    await canvas(page).getByLabel("Formula in x").fill("x + sin(x)");
    await expect(page.getByRole("img", { name: "x + sin(x) and its derivative" })).toBeVisible();

    for (const name of [/^Training settings/, /^Starting weights/, /^Type in weights/])
      await page.getByRole("button", { name }).click();
    const kernel = page.getByLabel("dense2/kernel (2 × 2)");
    await kernel.fill("1 0 0");
    await expect(page.getByText("It takes 4 numbers, but has 3.")).toBeVisible();
    await kernel.fill("1, 0, 0, 1");
    await page.getByLabel("Epochs").fill("3");
    await expect(kernel).toHaveValue("1  0\n0  1");
    await trainModel(cell(page, "fit"));
  });

  await test.step("each preset gives a net that can be trained", async () => {
    await openNet(page);
    for (const [preset, layer] of [
      ["Perceptron", "output"],
      ["Three-layer net", "dense1"],
      ["Deep net", "dropout1"],
      ["Autoencoder", "bottleneck"],
      ["Residual net", "add1"],
    ]) {
      await button(page, "Presets").click();
      await page.getByRole("menuitem", { name: preset }).click();
      await expect(box(page, layer)).toBeVisible();
      if (preset === "Perceptron") await expectChain(page);
      await expect(total(page)).toHaveText(/^[\d,]+ parameters$/);
    }
  });

  await test.step("the conv preset learns from pixels, shows histograms and gives a layer as a table", async () => {
    // One bright row or column in each 8 × 8 image, whose first corner is always blank.
    const pixels = Array.from({ length: 64 }, (_, at) => at);
    const images = Array.from({ length: 84 }, (_, i) => [
      ...pixels.map((at) => ((i % 2 ? at % 8 : at >> 3) === 1 + (i % 7) ? 9 : 0) + ((at * i) % 67) / 50),
      i % 2 ? "upright" : "flat",
    ]);
    const csv = [[...pixels.map((at) => `p${at}`), "bar"], ...images].join("\n");
    await openModel(page, csv, { name: "fit", target: "bar", params: { epochs: 5 } });
    await button(page, "Presets").click();
    await page.getByRole("menuitem", { name: "Small conv net" }).click();
    await expect(box(page, "conv2d1")).toHaveAccessibleName(/Shape 8×8×16/);
    await box(page, "reshape1").click();
    await canvas(page)
      .getByRole("textbox", { name: /^Shape/ })
      .fill("4 x 16 x 1");
    await expect(box(page, "conv2d1")).toHaveAccessibleName(/Shape 4×16×16/);
    await trainModel(cell(page, "fit"));

    await expect(page.locator('[data-id="conv2d1"] [data-histogram]')).toHaveCount(2);
    await box(page, "conv2d1").click();
    await expect(page.getByRole("figure", { name: /^Activations from 0 to/ })).toBeVisible();
    await button(canvas(page), "Focus").click();
    const focused = page.locator("[data-cell]").nth(2);
    await expectStatus(focused, "ready");
    await expect(focused).toContainText("conv2d1");
  });
  await test.step("the view follows a growing net, and leaves the wheel to the page", async () => {
    await page.setViewportSize({ width: 768, height: 600 });
    await openNet(page);
    for (let count = 0; count < 6; count++) await paletteItem(page, "Dense").click();
    await expect(box(page, "dense8")).toBeInViewport({ ratio: 0.99 });
    await canvas(page).getByRole("button", { name: "Fit" }).click();
    for (const end of ["input", "output"]) await expect(box(page, end)).toBeInViewport({ ratio: 0.99 });

    const { x, y } = await centreOf(box(page, "dense4"));
    const top = async () => (await canvas(page).boundingBox())!.y;
    const before = await top();
    await page.mouse.move(x, y + 40);
    await page.mouse.wheel(0, -100);
    await expect.poll(top).toBeGreaterThan(before + 50);
  });
});

test("an edit of the suggested net changes only what was edited", async ({ page }) => {
  const fit = await openModel(page, CSV, { name: "fit", target: "y" });
  await expectChain(page, "bins1", "dense1", "dense2");
  await fit.getByText("Training settings").click();
  const members = fit.getByLabel("Members");
  await expect(members).toHaveAttribute("placeholder", "5");

  await box(page, "dense2").click();
  await paletteItem(page, "Dropout").click();
  await expectChain(page, "bins1", "dense1", "dense2", "dropout1");
  await expect(members).toHaveValue("5");
  await trainModel(fit);
  await expect(fit).toContainText("5 members");

  await button(fit, "Use the suggested net").click();
  await expectChain(page, "bins1", "dense1", "dense2");
  await expect(members).toHaveValue("");
});

test("design a net: branch and merge, see the runs side by side, go back to the best, and race it", async ({
  page,
}) => {
  // Without noise, the target could be worked out, and every run would be suspected of a leak.
  const noisy = rows.map(([a, b, c], row) => [a, b, c, a * b + c + 15 * Math.sin(row * row)]);
  const params = { layers: [dense(8), dense(4)] };
  const net = await openModel(page, ["a,b,c,y", ...noisy].join("\n"), { name: "fit", target: "y", params });
  await trainModel(net);
  const first = await scoreOf(net, "rmse");
  async function trainAgain(run: number) {
    await button(net, "Train again").click();
    await expect(runs).toHaveCount(run);
  }
  await openTab(net, "Runs");
  const runs = net.getByRole("table", { name: "Runs" }).locator("tbody tr");

  await drag(outlet(page, "input"), box(page, "dense2"));
  await expect(canvas(page).getByRole("status")).toContainText("dense1 and input are merged");
  await trainAgain(2);
  await expect(runs.first()).toContainText("Dense 8, Concatenate, Dense 4");
  const second = await scoreOf(net, "rmse");

  await net.getByRole("button", { name: /^Training settings/ }).click();
  await net.getByLabel("Epochs").fill("2");
  await trainAgain(3);
  await expect(runs.first()).toContainText("Epochs: 2");
  await expect(net.getByRole("figure", { name: "Curves of the runs" })).toContainText("Run 1Run 2Run 3");
  await button(net.getByRole("table", { name: "Runs" }), "Run").click();
  await expect(runs.last()).toContainText("Epochs: 2");
  await saved(page);
  await page.reload();

  await openTab(net, "Runs");
  await expectStatus(net, "ready");
  await runs.last().scrollIntoViewIfNeeded();
  await picture(net, "runs");
  await runs
    .filter({ hasText: "Best" })
    .getByRole("button", { name: /^Go back/ })
    .click();
  await expect.poll(() => scoreOf(net, "rmse")).toBe(Math.min(first, second));
  await expect(net.getByText("have changed since")).toBeHidden();
  await expect(box(page, "concatenate1")).toHaveCount(second < first ? 1 : 0);
  await expect(runs).toHaveCount(3);

  await button(net, "Compare with others").click();
  const race = page.locator("[data-kind=compare]");
  await expect(race.locator("tr[data-best=true]")).toBeVisible({ timeout: 100_000 });
  await expect(race.locator("tr[data-model=net]")).toContainText("fit (Neural net)");
  await expect(race.locator("tr[data-model=boosting]")).toContainText(/\d\.\d/);
});

import { button, cell, downloadFrom, expect, openNotebook, saved, test, trainModel } from "./support";

const query = "select sin(range) as a, cos(3 * range) as b, a * b > 0 as same from range(2000)";
const layers = [{ kind: "dense", units: 16 }, { kind: "batchNorm" }, { kind: "dropout" }];

test("stepping, a reload in mid-run and waypoints all lead to the weights of an unbroken run", async ({
  page,
}) => {
  page.on("dialog", (dialog) => dialog.accept());
  const params = { layers, epochs: 12, earlyStopping: false, waypointEvery: 3, waypointsKept: 3 };
  await openNotebook(page, [
    { name: "points", kind: "sql", query },
    { name: "net", kind: "model", table: "points", target: "same", params },
  ]);
  const net = cell(page, "net");
  const exported = async () => (await downloadFrom(button(net, "Export model"))).text;
  const figure = (term) =>
    net.locator(".run-figures div", { has: page.getByText(term, { exact: true }) }).locator("dd");

  await button(net, "Train one step at a time").click();
  for (const iteration of ["1", "2", "3"]) {
    await button(net, "Step").click();
    await expect(figure("Iteration")).toHaveText(iteration);
  }
  const storedIteration = () =>
    page.evaluate(async () => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open("modelpad-waypoints"));
      const [latest] = await done(database.transaction("waypoints").objectStore("waypoints").getAll());
      database.close();
      return latest?.checkpoint.iteration;
    });
  await expect.poll(storedIteration).toBe(3);
  await saved(page);
  await page.reload();
  await expect(net.locator(".cell-status")).toHaveText("Trained");
  const resumed = await exported();
  await trainModel(net);
  expect(await exported()).toBe(resumed);

  for (const name of [/^Training settings/, /^Waypoints/]) await net.getByRole("button", { name }).click();
  const rows = net.getByRole("table", { name: "Waypoints" }).locator("tbody tr");
  await expect(rows.locator("td:nth-child(2)")).toHaveText(["12", "9", "6"]);
  const atSix = (await downloadFrom(button(rows.last(), "Export"))).text;
  expect(atSix).not.toBe(resumed);
  await button(rows.last(), "Go back").click();
  // Only a finished run measures what explanations compare a row with.
  await expect
    .poll(async () => ({ ...JSON.parse(await exported()), background: undefined }))
    .toEqual(JSON.parse(atSix));
  await button(rows.last(), "Train on").click();
  await expect.poll(exported).toBe(resumed);
});

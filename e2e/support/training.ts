import type { Locator, Page } from "@playwright/test";
import { cell, openNotebook } from "./actions";

export const button = (within: Locator | Page, name: string) =>
  within.getByRole("button", { name, exact: true });

/** Keeps what trainers send to the page in `window.trainer`: when each report came, and each run's result. */
export async function overhearTrainers(page: Page) {
  await page.evaluate(() => {
    const heard = (window.trainer = { results: [], reports: [] });
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener(
          "message",
          ({ data }) => data.value?.report?.metrics && heard.results.push(data.value),
        );
      }
    };
    window.MessageChannel = class extends MessageChannel {
      constructor() {
        super();
        this.port1.addEventListener("message", ({ data }) => {
          const progress = data?.argumentList?.[0]?.value;
          if (progress?.points) heard.reports.push({ at: performance.now(), ...progress, points: undefined });
        });
      }
    };
  });
}

/** Presses Train, and gives the model and the report as the trainer sent them. Needs `overhearTrainers`. */
export async function trainAndOverhear(model: Locator, meanwhile = async () => {}) {
  const page = model.page();
  await button(model, "Train").click();
  await meanwhile();
  await page.waitForFunction(() => window.trainer.results.length > 0, null, { polling: 250, timeout: 0 });
  return page.evaluate(() => {
    const { model, report } = window.trainer.results.pop();
    return { modelText: JSON.stringify(model), report };
  });
}

let opened = 0;

/** Opens a notebook of one table and one model. Each table has a new name, which tells its notebook from the last. */
export async function openModel(page: Page, csv: string, model: { name: string; [field: string]: unknown }) {
  const table = `table${++opened}`;
  const cells = [
    { name: table, kind: "data", file: "rows.csv" },
    { kind: "model", table, ...model },
  ];
  await openNotebook(page, cells, { "rows.csv": csv });
  return cell(page, model.name);
}

/** A table "line", and a net "net" that fits it. */
export const openLine = (page: Page, params: Record<string, unknown>) =>
  openNotebook(page, [
    { name: "line", kind: "sql", query: "select range / 7 as x, range / 3 as y from range(40)" },
    { name: "net", kind: "model", table: "line", target: "y", params },
  ]);

import { test } from "@playwright/test";
import { Random } from "../src/numeric/random";
import { button, expect, openModel, overhearTrainers, trainAndOverhear } from "../e2e/support";
import { figure, printTable } from "./support/figures";
import { residentMegabytes } from "./support/memory";

const WORDS_A_ROW = 20;

/** Words follow Zipf's law over 50,000. Every tenth word leans one way or the other. */
function messages(rows) {
  const random = new Random(1);
  const spell = (rank) => rank.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
  const lines = Array.from({ length: rows }, () => {
    const ranks = Array.from({ length: WORDS_A_ROW }, () => Math.floor(50_000 ** random.uniform()));
    const lean = ranks.reduce(
      (sum, rank) => sum + (rank % 20 === 3) - (rank % 20 === 4),
      random.normal() / 2,
    );
    return `${ranks.map(spell).join(" ")},${lean > 0 ? "up" : "down"}`;
  });
  return `text,label\n${lines.join("\n")}`;
}

test("memory of training on text", async ({ browser }) => {
  const table = [
    ["Rows", "Terms", "Peak rise, MB", "Bytes a word", "Rows × terms as floats, MB", "Seconds", "Accuracy"],
  ];
  for (const rows of [25_000, 100_000]) {
    const page = await browser.newPage();
    await page.goto("./");
    await overhearTrainers(page);
    const cell = await openModel(page, messages(rows), { name: "fit", model: "logistic", target: "label" });
    await expect(button(cell, "Train")).toBeEnabled();
    const before = await residentMegabytes(page);
    let [peak, done] = [before, false];
    const watching = (async () => {
      while (!done) peak = Math.max(peak, await residentMegabytes(page, { collect: false }));
    })();
    const began = performance.now();
    const { modelText, report } = await trainAndOverhear(cell);
    const seconds = (performance.now() - began) / 1000;
    done = true;
    await watching;
    const terms = JSON.parse(modelText).features[0].terms.length;
    const rise = peak - before;
    const figures = [
      rows,
      terms,
      rise,
      (1e6 * rise) / (rows * WORDS_A_ROW),
      (4 * rows * terms) / 1e6,
      seconds,
    ];
    table.push([...figures, report.metrics.accuracy].map((each) => figure(each)));
    await page.close();
  }
  printTable("Logistic regression on text, in the page", table);
});

import { existsSync, readFileSync } from "node:fs";
import { test } from "@playwright/test";
import { mean, sum } from "../src/numeric/summary";
import { openSet, TABULAR } from "./support/accuracy";
import { figure, printTable } from "./support/figures";

const MODELS = (process.env.MODELPAD_MODELS ?? "net,boosting,forest,linear,auto").split(",");
/** Names, tasks or tags. `plain` stands for the sets without dates or text. */
const SETS = process.env.MODELPAD_SETS?.split(",");
/** Fields of the model cell, such as `{"seed": 2, "params": {"rounds": 50}}`. */
const FIELDS = JSON.parse(process.env.MODELPAD_CELL ?? "{}");
const FOLDS = Number(process.env.MODELPAD_FOLDS ?? 0);

const isPlain = (tags) => !tags.includes("date") && !tags.includes("text");
const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));

test("accuracy of the default models beside the expert's", async () => {
  test.skip(!existsSync(TABULAR), "Set MODELPAD_DATA to the folder that holds tabular/.");
  const sets = JSON.parse(readFileSync(`${TABULAR}/index.json`, "utf8")).filter(
    ({ name, task, tags }) =>
      !SETS || [name, task, ...tags, isPlain(tags) && "plain"].some((word) => SETS.includes(word)),
  );
  const rows = [];
  for (const set of sets) {
    const score = await openSet(set, FOLDS);
    const results = [];
    for (const model of MODELS) {
      const result = await score(model, FIELDS);
      results.push({ ...result, ratio: result.error / set.expert });
    }
    rows.push({ set, results });
  }
  const overSets = (title, summarise) => [
    title,
    "",
    ...MODELS.map((_, at) => summarise(rows.map(({ results }) => results[at]))),
  ];
  const shown = ({ ratio, error, baseline }) => ratio.toFixed(3) + (error > baseline ? " > BASELINE" : "");
  printTable(`${FOLDS ? "Error across folds of the training rows" : "Test error"} over the expert's`, [
    ["Set", "Tags", ...MODELS],
    ...rows.map(({ set, results }) => [set.name, set.tags.join(" "), ...results.map(shown)]),
    overSets("Geometric mean", (all) => geometricMean(all.map(({ ratio }) => ratio)).toFixed(3)),
    overSets("Worst", (all) => Math.max(...all.map(({ ratio }) => ratio)).toFixed(3)),
    overSets("CPU seconds", (all) => figure(sum(all.map(({ seconds }) => seconds)))),
    overSets("Largest file, kB", (all) => figure(Math.max(...all.map(({ bytes = 0 }) => bytes)) / 1000)),
  ]);

  const ranged = rows.filter(({ results }) => results.every(({ coverage }) => coverage));
  if (ranged.length === 0) return;
  const shownRange = ({ coverage, width }) => `${(100 * coverage).toFixed(1)}%, ${width.toFixed(2)}`;
  const meanOf = (field, at) => mean(ranged.map(({ results }) => results[at][field]));
  printTable("Test rows inside their 95% ranges, and the mean width over a constant one that holds as many", [
    ["Set", ...MODELS],
    ...ranged.map(({ set, results }) => [set.name, ...results.map(shownRange)]),
    [
      "Mean",
      ...MODELS.map((_, at) => shownRange({ coverage: meanOf("coverage", at), width: meanOf("width", at) })),
    ],
  ]);
});

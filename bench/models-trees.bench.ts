import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { test } from "@playwright/test";
import { DecisionTreeClassifier } from "ml-cart";
import { RandomForestClassifier } from "ml-random-forest";
import { boosting } from "../src/models/ensembles/boosting";
import { forest } from "../src/models/ensembles/forest";
import { tree } from "../src/models/ensembles/tree";
import { columnsOf, fitDirectly } from "../src/models/testing/fit-directly";
import { Random } from "../src/numeric/random";
import { numberColumn } from "../src/runtime/column";
import { against, figure, printTable, timed } from "./support/figures";

const PYTHON = process.env.MODELPAD_PYTHON;
const NO_PYTHON = "Set MODELPAD_PYTHON to a Python with scikit-learn and XGBoost.";
const sklearn = (...args) =>
  JSON.parse(execFileSync(PYTHON, ["bench/peers/sklearn_trees.py", ...args], { maxBuffer: 1e8 }).toString());

/** Friedman's first function, which uses five of 20 uniform features. The classes are its halves. */
function friedman(rows, task) {
  const random = new Random(1);
  const x = Array.from({ length: 20 }, () => new Float64Array(rows).map(() => random.uniform()));
  const y = x[0].map((a, row) => {
    const [b, c, d, e] = [1, 2, 3, 4].map((feature) => x[feature][row]);
    const value = 10 * Math.sin(Math.PI * a * b) + 20 * (c - 0.5) ** 2 + 10 * d + 5 * e + random.normal();
    return task === "regression" ? value : Number(value > 14.4);
  });
  return [...x, y].map((values, at) => numberColumn(`c${at}`, values));
}

/** A tiny fit, so that loading the model's source is not timed. */
const load = (kind) => fitDirectly(kind, friedman(4, "regression"));

test("a tree and a forest against ml-cart and ml-random-forest", async () => {
  const [task, trained] = ["classification", 1000];
  const columns = friedman(2 * trained, task);
  const rows = Array.from(columns[0].values, (_, row) =>
    columns.slice(0, -1).map(({ values }) => values[row]),
  );
  const y = [...columns.at(-1).values];
  const treeOptions = { minNumSamples: 1, gainThreshold: 0 };
  const table = [["1,000 × 20", "ours, s", "peer, s", "times as fast", "our accuracy", "peer's"]];
  for (const [name, kind, params, peer] of [
    ["Tree", tree, {}, new DecisionTreeClassifier(treeOptions)],
    [
      "Forest of 20",
      forest,
      { trees: 20 },
      new RandomForestClassifier({ nEstimators: 20, maxFeatures: 4, noOOB: true, seed: 1, treeOptions }),
    ],
  ]) {
    const part = (row) => (row < trained ? "train" : "test");
    await load(kind);
    const ours = await timed(() => fitDirectly(kind, columns, { task, params, part }));
    const theirs = await timed(() => {
      peer.train(rows.slice(0, trained), y.slice(0, trained));
      return peer.predict(rows.slice(trained));
    });
    const accuracy = theirs.result.filter((label, at) => label === y[trained + at]).length / trained;
    const ratio = against(theirs.seconds / ours.seconds, 10);
    table.push([
      name,
      figure(ours.seconds),
      figure(theirs.seconds),
      ratio,
      figure(ours.result.score),
      figure(accuracy),
    ]);
  }
  printTable("Trees, in CPU time", table);
});

/** The CPU seconds of a fit and its peer's. One row is scored, so that only the fit is timed. */
async function race(name, kind, params, rows, task) {
  const columns = friedman(rows, task);
  const path = test.info().outputPath("columns.bin");
  writeFileSync(path, Buffer.concat(columns.map(({ values }) => Buffer.from(values.buffer))));
  const scored = Int32Array.of(rows - 1);
  const { seconds, result } = await timed(() => fitDirectly(kind, columns, { task, params, scored }));
  const theirs = sklearn("speed", path, String(columns.length), task, name);
  rmSync(path);
  const times = [seconds, theirs.seconds, seconds / theirs.seconds].map((each) => figure(each));
  return { cells: [`${figure(rows)} × 20, ${task}`, ...times], report: result.report, theirs };
}

const TASKS = ["regression", "classification"];

for (const rows of [100_000, 1_000_000])
  test(`boosting's speed against XGBoost, on ${rows} rows`, async () => {
    test.skip(!PYTHON, NO_PYTHON);
    await load(boosting);
    // The peer's settings: every row, feature and threshold.
    const params = {
      rounds: 100,
      maxLeaves: 31,
      minLeaf: 1,
      l2: 1,
      rowShare: 1,
      featureShare: 1,
      thresholds: 255,
    };
    const table = [["", "ours, s", "XGBoost, s", "ratio (at most 1.2)", "our training loss", "theirs"]];
    for (const task of TASKS) {
      const { cells, report, theirs } = await race("boosting", boosting, params, rows, task);
      table.push([...cells, figure(report.history.at(-1).loss), figure(theirs.loss)]);
    }
    printTable("Boosting, 100 rounds, in CPU time", table);
  });

test("a forest's speed against scikit-learn", async () => {
  test.skip(!PYTHON, NO_PYTHON);
  await load(forest);
  const table = [["", "ours, s", "scikit-learn, s", "ratio"]];
  for (const task of TASKS) table.push((await race("forest", forest, { trees: 10 }, 100_000, task)).cells);
  printTable("A forest of ten trees, in CPU time", table);
});

test("trees' scores against scikit-learn", async () => {
  test.skip(!PYTHON, NO_PYTHON);
  const kinds = { tree, forest, boosting };
  const table = [["Ours / scikit-learn", ...Object.keys(kinds)]];
  for (const { name, task, columns: lists, scores } of sklearn("accuracy")) {
    const columns = columnsOf(lists[0].map((_, row) => lists.map((list) => list[row])));
    const cells = [];
    for (const [model, kind] of Object.entries(kinds)) {
      const fits = model === "tree" ? 50 : 5;
      let sum = 0;
      for (let fit = 0; fit < fits; fit++) {
        const part = (row) => (row % 5 === fit % 5 ? "test" : "train");
        sum += (await fitDirectly(kind, columns, { task, part, seed: Math.floor(fit / 5), brief: true }))
          .score;
      }
      cells.push([sum / fits, scores[model]].map((score) => (100 * score).toFixed(1)).join(" / "));
    }
    table.push([name, ...cells]);
  }
  printTable("Accuracy or R², in points, over five folds", table);
});

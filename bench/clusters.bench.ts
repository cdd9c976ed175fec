import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { test } from "@playwright/test";
import { runClusters } from "../src/models/cluster/run";
import { clusterSettings } from "../src/models/cluster/settings";
import { Random } from "../src/numeric/random";
import { momentsAt, sum } from "../src/numeric/summary";
import { range } from "../src/numeric/vectors";
import { numberColumn } from "../src/runtime/column";
import { figure, printTable, timed } from "./support/figures";

const PYTHON = process.env.MODELPAD_PYTHON;
const [ROWS, WIDTH] = [100_000, 20];

/** Round groups of deviation 1, whose centres have the deviation `apart` in each column. */
function blobs(groups, apart) {
  const random = new Random(1);
  return range(WIDTH).map((at) => {
    const centres = range(groups).map(() => apart * random.normal());
    return numberColumn(
      `c${at}`,
      new Float64Array(ROWS).map((_, row) => centres[row % groups] + random.normal()),
    );
  });
}

/** The share of the standardised variance that lies between the clusters. */
function explained(columns, labels) {
  const all = Int32Array.from(range(ROWS));
  const groups = [...new Set(labels)].map((label) => all.filter((row) => labels[row] === label));
  const within = ({ values }) =>
    sum(groups.map((rows) => rows.length * momentsAt(values, rows).deviation ** 2)) /
    momentsAt(values, all).deviation ** 2;
  return `${groups.length}, ${figure(100 - (100 * sum(columns.map(within))) / (ROWS * WIDTH))}%`;
}

test("clustering against scikit-learn", async () => {
  test.skip(!PYTHON, "Set MODELPAD_PYTHON to a Python with scikit-learn.");
  const table = [["100,000 × 20", "ours, s", "scikit-learn, s", "ratio", "our clusters, variance", "theirs"]];
  for (const [name, columns] of Object.entries({ "six groups": blobs(6, 1.5), "one cloud": blobs(1, 0) })) {
    const path = test.info().outputPath("columns.bin");
    writeFileSync(path, Buffer.concat(columns.map(({ values }) => Buffer.from(values.buffer))));
    const features = columns.map(({ name, type }) => ({ name, type, encoding: "number", distinct: ROWS }));
    for (const method of ["kmeans", "hierarchical"]) {
      const job = { settings: clusterSettings.parse({ method }), rows: ROWS, features, columns };
      const { seconds, result } = await timed(() => runClusters(job));
      const args = ["bench/peers/sklearn_clusters.py", path, String(WIDTH), method];
      const theirs = JSON.parse(execFileSync(PYTHON, args, { maxBuffer: 1e8 }).toString());
      const times = [seconds, theirs.seconds, seconds / theirs.seconds].map((each) => figure(each, 2));
      table.push([
        `${method}, ${name}`,
        ...times,
        explained(columns, result.labels),
        explained(columns, theirs.labels),
      ]);
    }
    rmSync(path);
  }
  printTable("The cluster cell, in CPU time", table);
});

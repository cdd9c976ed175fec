import { sum } from "../../numeric/summary";
import type { ProgressReporter } from "../progress-reporter";
import type { FitContext } from "../kind";
import type { Candidate, Cases } from "./information";
import type { Coded } from "./inputs";
import type { TreeNode } from "./node";

/** Parts of rows below this weight are not passed down, or they would multiply without end. */
const NEGLIGIBLE = 1e-6;

export function trainingLabels({ target, split }: FitContext) {
  return { labels: split.train.map((row) => target.values[row]), classes: target.classes!.labels.length };
}

function divide({ rows, weights }: Cases, { codes }: Coded, lastCodes: number[], shares: number[]): Cases[] {
  const parts = shares.map(() => ({ rows: [] as number[], weights: [] as number[] }));
  function send(branch: number, row: number, weight: number) {
    parts[branch].rows.push(row);
    parts[branch].weights.push(weight);
  }
  rows.forEach((row, at) => {
    if (codes[row] > 0)
      send(
        lastCodes.findIndex((last) => codes[row] <= last),
        row,
        weights[at],
      );
    else
      shares.forEach(
        (share, branch) => weights[at] * share > NEGLIGIBLE && send(branch, row, weights[at] * share),
      );
  });
  return parts.map((part) => ({
    rows: Int32Array.from(part.rows),
    weights: Float64Array.from(part.weights),
  }));
}

interface Growth {
  columns: Coded[];
  labels: Int32Array;
  classes: number;
  weights?: Float64Array;
  maxDepth?: number;
  choose(cases: Cases, node: TreeNode): Candidate | undefined;
}

/** Grows a tree level by level. A row with a missing value goes down every branch, in proportion to their sizes. */
export async function growMultiway(
  { columns, labels, classes, weights, maxDepth = Infinity, choose }: Growth,
  reporter: ProgressReporter,
) {
  function open(cases: Cases) {
    const totals = new Array<number>(classes).fill(0);
    cases.rows.forEach((row, at) => (totals[labels[row]] += cases.weights[at]));
    return { cases, node: { rows: sum(totals), totals } as TreeNode };
  }
  let level = [
    open({ rows: labels.map((_, row) => row), weights: weights ?? new Float64Array(labels.length).fill(1) }),
  ];
  const root = level[0].node;
  let settled = 0;
  for (let depth = 0; depth < maxDepth && level.length > 0; depth++) {
    const below: typeof level = [];
    for (const { node, cases } of level) {
      if (!(await reporter.goOn(settled / root.rows))) return root;
      const mixed = node.rows >= 2 && node.totals.filter((total) => total > 0).length > 1;
      const chosen = mixed && choose(cases, node);
      if (!chosen) {
        settled += node.rows;
        continue;
      }
      const { feature, gain, sizes, lastCodes, rule } = chosen;
      const known = sum(sizes);
      const shares = sizes.map((size) => size / known);
      const parts = divide(cases, columns[feature], lastCodes, shares).map(open);
      node.split = {
        feature,
        gain,
        rule: { ...rule, shares },
        fallback: 0,
        children: parts.map((part) => part.node),
      };
      below.push(...parts);
    }
    level = below;
  }
  return root;
}

import { sum } from "../../numeric/summary";
import { ProgressReporter } from "../progress-reporter";
import { fitEncoding } from "../features/fit-encoding";
import type { FitContext } from "../kind";
import { weighRows } from "../weights";
import { Buckets } from "./buckets";
import type { C45Settings } from "./c45";
import { growMultiway, trainingLabels } from "./grow-multiway";
import { information, splitByCode, xLogX, type Candidate, type Cases } from "./information";
import { ranked, readCoded } from "./inputs";
import type { TreeNode } from "./node";
import { pessimisticErrors, pruneByErrors } from "./prune";
import { MULTIWAY_NEEDS } from "./settings";
import { singleTree } from "./single";
import { countBelow } from "./thresholds";

/** Quinlan's C4.5 (1993), with the charge for choosing a threshold that he added in 1996. */
export async function fitC45(
  { minLeaf, maxDepth, prune, confidence, classWeights }: C45Settings,
  given: FitContext,
) {
  const { context, weightsAt } = await weighRows({ classWeights }, given);
  const encoded = await fitEncoding(context, MULTIWAY_NEEDS);
  const columns = await readCoded(context, encoded, ranked);
  const { labels, classes } = trainingLabels(context);
  const buckets = new Buckets(Math.max(...columns.map(({ size }) => size)), labels.length);

  function byThreshold(feature: number, { rows, weights }: Cases, node: TreeNode): Candidate | undefined {
    const { codes, first, next } = buckets;
    buckets.fill(columns[feature].codes, rows, 0, rows.length);
    const above = [...node.totals];
    const below = above.map(() => 0);
    for (let at = first[0]; at >= 0; at = next[at]) above[labels[rows[at]]] -= weights[at];
    const known = sum(above);
    const before = information(above);
    const fewest = Math.max(minLeaf, Math.min(25, (0.1 * known) / classes)) - 1e-9;
    let [size, tried, bestAt, bestSize, least] = [0, 0, -1, 0, Infinity];
    for (let index = codes[0] === 0 ? 1 : 0; index < buckets.count - 1; index++) {
      for (let at = first[codes[index]]; at >= 0; at = next[at]) {
        below[labels[rows[at]]] += weights[at];
        above[labels[rows[at]]] -= weights[at];
        size += weights[at];
      }
      if (size < fewest || known - size < fewest) continue;
      tried++;
      let after = xLogX(size) + xLogX(known - size);
      for (let label = 0; label < classes; label++) after -= xLogX(below[label]) + xLogX(above[label]);
      if (after < least - 1e-9) [least, bestAt, bestSize] = [after, index, size];
    }
    const gain = (before - least - Math.log2(tried)) / node.rows;
    if (tried === 0 || gain <= 0) return undefined;
    // The threshold is a value that occurs: the largest in all training rows that is not past the middle of the gap.
    const values = columns[feature].values!;
    const [low, high] = [codes[bestAt] - 1, codes[bestAt + 1] - 1];
    const middle = values[low] / 2 + values[high] / 2;
    const place = countBelow(values, middle);
    const cut = values[Math.min(high - 1, values[place] > middle ? place - 1 : place)];
    return {
      feature,
      gain,
      sizes: [bestSize, known - bestSize],
      lastCodes: [low + 1, Infinity],
      rule: { cuts: [cut] },
    };
  }

  function byCategory(feature: number, cases: Cases): Candidate | undefined {
    const split = splitByCode(columns[feature], cases, labels, classes);
    if (split.sizes.filter((size) => size >= minLeaf - 1e-9).length < 2) return undefined;
    return { ...split, feature, rule: { codes: split.lastCodes } };
  }

  /** The best gain ratio among the splits of at least average gain. */
  function choose(cases: Cases, node: TreeNode) {
    const candidates = columns.flatMap(
      ({ values }, feature) => (values ? byThreshold : byCategory)(feature, cases, node) ?? [],
    );
    // A category with nearly a value a row gains much by chance, and would lift the average above all others.
    const usual = candidates.filter(
      ({ feature }) => columns[feature].values || columns[feature].size - 1 < 0.3 * labels.length,
    );
    const counted = usual.length > 0 ? usual : candidates;
    const average = sum(counted.map(({ gain }) => gain)) / counted.length;
    const ratio = ({ gain, sizes }: Candidate) =>
      (gain * node.rows) / information([...sizes, node.rows - sum(sizes)]);
    return candidates
      .filter(({ gain }) => gain > 1e-9 && gain >= average - 1e-3)
      .sort((a, b) => ratio(b) - ratio(a))
      .at(0);
  }

  const reporter = new ProgressReporter(context.monitor);
  const root = await growMultiway(
    { columns, labels, classes, maxDepth, choose, weights: weightsAt(context.split.train) },
    reporter,
  );
  pruneByErrors(root, (_, errors) => errors, 1e-3);
  if (prune) pruneByErrors(root, (rows, errors) => pessimisticErrors(rows, errors, confidence), 0.1);
  return singleTree(
    context,
    encoded,
    context.target.classes!,
    root,
    reporter.stopped,
    classWeights !== undefined,
  );
}

import { Random } from "../../numeric/random";
import { momentsAt } from "../../numeric/summary";
import type { Column } from "../../runtime/column";
import { quotedList } from "../../runtime/errors";
import type { ColumnReader, ModelPlan } from "../types";
import { drawRows } from "./draw-rows";
import type { Sample } from "./sample";

const MOST_ROWS = 2000;
const FEWEST_PAIRS = 25;
const FEWEST_CHANGES_BY_CHANCE = 10;
const MOST_UNEXPLAINED = 0.01;

/**
 * Von Neumann's ratio: how much the target differs between rows that are neighbours in the feature, as a share of
 * how much it differs between any two. It is near 0 for any function of the feature, straight or not.
 */
function unexplained(column: Column, { targets: [{ values, classes }] }: Sample, rows: Int32Array): number {
  const keys = column.type === "text" ? column.codes : column.values;
  const key = (row: number) => (Number.isFinite(keys[row]) ? keys[row] : Number.MAX_VALUE);
  // Ties stay in random order, so a table that is sorted by its target gives nothing away.
  const sorted = rows.slice().sort((a, b) => key(a) - key(b));
  let [pairs, differences, steps] = [0, 0, 0];
  for (let at = 1; at < sorted.length; at++) {
    const [a, b] = [sorted[at - 1], sorted[at]];
    const tied = key(a) === key(b);
    if (column.type === "text" && !tied) continue;
    pairs++;
    // Even a perfect feature has a step between one class and the next.
    if (classes && !tied && values[a] !== values[b] && ++steps < classes.labels.length) continue;
    differences += classes ? Number(values[a] !== values[b]) : (values[a] - values[b]) ** 2;
  }
  if (pairs < Math.max(FEWEST_PAIRS, rows.length / 2)) return 1;
  if (!classes) return differences / (2 * pairs * momentsAt(values, rows).deviation ** 2);
  const shares = new Float64Array(classes.labels.length);
  for (const row of rows) shares[values[row]] += 1 / rows.length;
  const byChance = pairs * shares.reduce((rest, share) => rest - share ** 2, 1);
  return byChance < FEWEST_CHANGES_BY_CHANCE ? 1 : differences / byChance;
}

/** Looks for features that all but give the target away, as a fit reads them: so none is read twice for it. */
export function watchForLeaks(plan: ModelPlan, sample: Sample, read: ColumnReader) {
  const rows = drawRows(sample.rows, MOST_ROWS, new Random(0, "leaks"));
  const target = plan.targets[0].name;
  const unseen = new Set(plan.targets.length > 1 ? [] : plan.features.map(({ name }) => name));
  unseen.delete(target);
  const leaks: string[] = [];
  return {
    async read(name: string) {
      const column = await read(name);
      if (unseen.delete(name) && unexplained(column, sample, rows) < MOST_UNEXPLAINED) leaks.push(name);
      return column;
    },
    warnings(): string[] {
      if (leaks.length === 0) return [];
      const [gives, it] = leaks.length === 1 ? ["all but gives", "it"] : ["each all but give", "one"];
      return [
        `${quotedList(leaks)} ${gives} "${target}" away. If ${it} is derived from the target, or not known when you predict, these scores will not hold: leave it out of the features.`,
      ];
    },
  };
}

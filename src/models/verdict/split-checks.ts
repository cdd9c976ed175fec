import { indicesWhere, sum } from "../../numeric/summary";
import type { Column } from "../../runtime/column";
import type { TargetValues } from "../features/target";
import type { Scored } from "../metrics/score";
import type { ModelPlan } from "../types";
import type { Sample } from "../validation/sample";
import { addToHashes, keysOf, type Probe } from "./probe";
import { isDated, namesPeople } from "./tie-columns";
import type { Finding } from "./types";
import { pairTally, sortedBy } from "./unexplained";
import { percent } from "./wording";

/** The share of the target's variation that lies between groups: enough to mention, and enough to suspect. */
const BETWEEN_GROUPS = { people: [0.2, 0.5], other: [0.6, 0.9] };
const MIN_SHARE_OF_COPIES = 0.05;
const MAX_TO_SCREEN = 20_000;
const MAX_UNLIKE_COPIES = 0.25;
/** A row that would be met this often by chance is no copy. */
const MAX_TWINS_BY_CHANCE = 0.1;

/** For each of the rows, the first that has the same hash. */
function firstAlike(hashes: Int32Array, rows: Int32Array): Int32Array {
  const mask = 2 ** Math.ceil(Math.log2(2 * rows.length + 1)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const first = new Int32Array(hashes.length);
  for (const row of rows) {
    let slot = hashes[row] & mask;
    while (slots[slot] >= 0 && hashes[slots[slot]] !== hashes[row]) slot = (slot + 1) & mask;
    first[row] = slots[slot] >= 0 ? slots[slot] : (slots[slot] = row);
  }
  return first;
}

/** How much the target differs between rows that are otherwise alike, as a share of how much it does between any. */
function unlikeness(first: Int32Array, target: TargetValues, rows: Int32Array): number {
  const tally = pairTally(target, rows);
  for (const row of rows) if (first[row] !== row) tally.add(row, first[row]);
  return tally.share();
}

/** Whether a row is like one in another part of the split. */
function straddling(first: Int32Array, rows: Int32Array, parts: Scored[]) {
  const partOf = new Int32Array(first.length);
  parts.forEach((part, index) => part.rows.forEach((row) => (partOf[row] = index + 1)));
  const straddles = new Uint8Array(first.length);
  for (const row of rows) if (partOf[row] !== partOf[first[row]]) straddles[first[row]] = 1;
  const has = (row: number) => straddles[first[row]] === 1;
  const count = sum(parts.map((part) => part.rows.filter(has).length));
  return { has, share: count / sum(parts.map((part) => part.rows.length)) };
}

/** A quick look at a large table. Copies have one hash, so a sample by hash has all or none of them. */
function mayRepeat(hashes: Int32Array, rows: Int32Array): boolean {
  const some = rows.filter((row) => hashes[row] >>> 28 === 0);
  const first = firstAlike(hashes, some);
  return some.filter((row) => first[row] !== row).length > (some.length * MIN_SHARE_OF_COPIES) / 10;
}

/** With a few columns of a few values each, rows repeat though nothing was copied. */
function repeatByChance(plan: ModelPlan, probe: Probe, isRepeated: (row: number) => boolean): boolean {
  if (plan.features.some(({ encoding }) => encoding === "words")) return false;
  const places = indicesWhere(probe.rows.length, (at) => isRepeated(probe.rows[at]));
  const twins = new Float64Array(places.length).fill(plan.rows);
  for (const keys of probe.columns().map(keysOf)) {
    const counts = new Map<number, number>();
    for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
    places.forEach((place, at) => (twins[at] *= (counts.get(keys[place])! - 1) / (keys.length - 1)));
  }
  return twins.filter((expected) => expected > MAX_TWINS_BY_CHANCE).length > places.length / 2;
}

/** The scored rows that have the features and targets of a row on the other side, if they are many. */
export function findCopies(plan: ModelPlan, { targets, rows }: Sample, probe: Probe, parts: Scored[]) {
  const hashes = probe.hashes.slice();
  for (const { name, values } of targets) addToHashes(hashes, `target ${name}`, values);
  if (rows.length > MAX_TO_SCREEN && !mayRepeat(hashes, rows)) return undefined;
  const copies = straddling(firstAlike(hashes, rows), rows, parts);
  if (copies.share < MIN_SHARE_OF_COPIES || repeatByChance(plan, probe, copies.has)) return undefined;
  // Rows that merely have the same features often differ in the target. Copies do not.
  const unlike = unlikeness(firstAlike(probe.hashes, rows), targets[0], rows);
  return unlike > MAX_UNLIKE_COPIES && unlike !== 1 ? undefined : copies;
}

export type GroupFinding = Finding & { isGrave: boolean };

/** Whether rows that share the column's value are on both sides, and alike in the target. */
export function checkGroups(
  column: Column,
  { targets: [target], rows: all }: Sample,
  parts: Scored[],
): GroupFinding | undefined {
  const [{ name }, keys] = [column, keysOf(column)];
  const rows = all.filter((row) => (column.type === "text" ? keys[row] >= 0 : Number.isFinite(keys[row])));
  const hashes = new Int32Array(keys.length);
  addToHashes(hashes, name, keys);
  const first = firstAlike(hashes, rows);
  const between = 1 - unlikeness(first, target, rows);
  const [notable, grave] = BETWEEN_GROUPS[namesPeople(name) ? "people" : "other"];
  const { share } = straddling(first, rows, parts);
  if (!(between >= notable) || share < 0.25) return undefined;
  return {
    cause: "groups",
    text: `${percent(share)} of the held-out rows share their "${name}" with training rows, and such rows are alike in "${target.name}", so it may do worse on a new "${name}".`,
    remedy: { kind: "keepTogether", column: name },
    isGrave: between >= grave,
  };
}

/** Whether the table runs in the column's order, either way. It may start again for each shop or the like. */
function isInOrder(times: Float64Array, rows: Int32Array): boolean {
  let [rises, falls] = [0, 0];
  for (let at = 1; at < rows.length; at++) {
    if (times[rows[at]] > times[rows[at - 1]]) rises++;
    else if (times[rows[at]] < times[rows[at - 1]]) falls++;
  }
  return Math.min(rises, falls) < 0.1 * (rises + falls);
}

/** Whether rows that are close in time are alike in the target. */
export function checkTime(
  column: Column,
  { targets: [target], rows }: Sample,
  probe: Probe,
): Finding | undefined {
  if (column.type === "text") return undefined;
  const { name, values } = column;
  const inOrder = isInOrder(values, rows);
  if (!inOrder && !isDated(column)) return undefined;
  const places = probe.rows.map((_, at) => at);
  const order = inOrder
    ? rows
    : sortedBy(
        Float64Array.from(probe.rows, (row) => values[row]),
        places,
      ).map((at) => probe.rows[at]);
  const tally = pairTally(target, order);
  for (let at = 1; at < order.length; at++) tally.add(order[at - 1], order[at]);
  if (!(tally.share() < 1 - Math.max(inOrder ? 0.1 : 0.3, 3 / Math.sqrt(order.length)))) return undefined;
  return {
    cause: "time",
    text: `Rows close in time ("${name}") are alike, and a random split lets it learn from later ones, so it may do worse on the future.`,
    remedy: { kind: "byTime", column: name },
  };
}

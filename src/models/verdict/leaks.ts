import type { Column } from "../../runtime/column";
import { quotedList } from "../../runtime/errors";
import type { TargetValues } from "../features/target";
import { findClassFormula } from "./class-formula";
import { findNumberFormula } from "./number-formula";
import { keysOf, type Probe } from "./probe";
import type { Formula } from "./terms";
import { MAX_UNEXPLAINED, unexplained } from "./unexplained";

const MAX_TARGETS = 5;
const ROWS_TO_SCREEN = 200;
const MIN_FOR_FLAGS = 25;
/** Stricter than for the values, since a real law can keep a skewed target nearly in order. */
const MAX_OUT_OF_ORDER = 0.002;

export interface Leak {
  columns: string[];
  text: string;
}

function givesAway(column: Column, target: TargetValues, rows: Int32Array, limit: number): boolean {
  const keys = keysOf(column);
  if (column.type !== "text") {
    // Sorting is the cost, and a few rows clear most columns. A share of just 1 says that they could not tell.
    const rough = unexplained(keys.subarray(0, ROWS_TO_SCREEN), target, rows.subarray(0, ROWS_TO_SCREEN));
    if (rough > 0.6 && rough !== 1) return false;
  }
  return unexplained(keys, target, rows) < limit;
}

/** Each value's place among the different values. */
function ranksOf({ name, values }: TargetValues): TargetValues {
  const places = new Map([...new Set(values.toSorted())].map((value, at) => [value, at]));
  return { name, values: values.map((value) => places.get(value)!) };
}

/** The class that has one value of a column to itself, while all other rows share a second. */
function classFlaggedBy(column: Column, { values }: TargetValues): number | undefined {
  const sides = new Map<number, Set<number>>();
  for (const [row, key] of keysOf(column).entries()) {
    sides.set(key, (sides.get(key) ?? new Set<number>()).add(values[row]));
    if (sides.size > 2) return undefined;
  }
  const [[flagged, ...more], others] = [...sides.values()].sort((a, b) => a.size - b.size);
  return others && more.length === 0 && !others.has(flagged) ? flagged : undefined;
}

/** The target, one-hot. A few classes may each have a mark of their own, as birds have feathers, but not all but one. */
function findFlags(columns: Column[], target: TargetValues): Formula | undefined {
  const classes = new Set(target.values).size;
  if (classes < 3 || target.values.length < MIN_FOR_FLAGS) return undefined;
  const flagged = columns.map((column) => classFlaggedBy(column, target));
  if (new Set(flagged.filter((label) => label !== undefined)).size < classes - 1) return undefined;
  return { columns: columns.filter((_, at) => flagged[at] !== undefined).map(({ name }) => name) };
}

function leakInto(target: TargetValues, columns: Column[], time?: string): Leak | undefined {
  const rows = Int32Array.from(target.values.keys());
  // Even in a copy, neighbours lie far apart in a long tail or a short table. Their ranks differ by one: a share of 6 / n².
  const ranks = target.classes ? undefined : ranksOf(target);
  const alone = columns
    .filter(({ name }) => name !== time)
    .filter(
      (column) =>
        givesAway(column, target, rows, MAX_UNEXPLAINED) ||
        (ranks && givesAway(column, ranks, rows, MAX_OUT_OF_ORDER + 6 / rows.length ** 2)),
    )
    .map(({ name }) => name);
  const terms = columns.flatMap((column) =>
    column.type === "text" ? [] : { columns: [column.name], values: column.values },
  );
  // The larger part of a sum can give it away alone, and the other parts are then no less of a leak.
  const formula = !target.classes
    ? findNumberFormula(terms, target.values)
    : alone.length === 0 && (findFlags(columns, target) ?? findClassFormula(terms, target));
  if (formula && formula.columns.length > 1 && alone.every((name) => formula.columns.includes(name))) {
    const found = !formula.written
      ? `"${target.name}" can be worked out from ${quotedList(formula.columns, 8)}`
      : `${formula.written} ${target.classes ? "decides" : "gives"} "${target.name}"`;
    return {
      columns: formula.columns,
      text: `${found}. If they are not known when you predict, these scores will not hold: leave them out of the features.`,
    };
  }
  if (alone.length === 0) return undefined;
  const [gives, it] = alone.length === 1 ? ["all but gives", "it"] : ["each all but give", "one"];
  return {
    columns: alone,
    text: `${quotedList(alone)} ${gives} "${target.name}" away. If ${it} is derived from the target, or not known when you predict, these scores will not hold: leave it out of the features.`,
  };
}

/** Features that give a target away, alone or together. The `time` that orders the split may follow a trend closely. */
export function findLeak(probe: Probe, time?: string): Leak | undefined {
  const columns = probe.columns();
  for (const target of probe.targets.slice(0, MAX_TARGETS)) {
    // An autoencoder is meant to see its targets.
    const leak = columns.some(({ name }) => name === target.name)
      ? undefined
      : leakInto(target, columns, time);
    if (leak) return leak;
  }
  return undefined;
}

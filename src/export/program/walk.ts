import { MISSING, UNKNOWN, type Tree } from "../../runtime/trees/format";
import { branchAt, sharesAt } from "../../runtime/trees/trees";
import { add, at, choose, chunks, equal, join, lookup, step, total, type Expr } from "./expr";
import type { Input } from "./inputs";
import { amountAt, codesOf, comparedCut, comparedValue } from "./splits";

/** The splits at one depth of all the trees, as a list for each field. */
export interface Tier {
  /** The place of the value that is tested, from 1. */
  slot: number[];
  cut: number[];
  /** Where each branch leads: a place in the next tier, from 1, or minus that of a leaf. */
  first: number[];
  second: number[];
  /** The part of an unknown category that takes the second branch. The rest takes the first. */
  share: number[];
}

/**
 * Many trees as tables, so that the code does not grow with them. A row sends a walker of weight 1 from each root.
 * With the value x of its split's slot, a walker takes the second branch if x > cut or, for a slot up to `maskSlots`,
 * if the fraction of x · cut is at least ½. There the cut is a mask of categories, and x is 2^−(bit + 1).
 * Where x is `UNKNOWN`, a second walker leaves with the split's share of the weight.
 */
export interface Walk {
  roots: number[];
  tiers: Tier[];
  maskSlots: number;
  /** For each result, each leaf's amount. */
  amounts: number[][];
}

/** A float64 holds so many bits of a mask exactly. */
const MASK_BITS = 48;
/** ClickHouse copies a row's slots for each walker, so more trees than this allows are walked in turns. */
const MAX_SLOT_COPIES = 40_000;

/** A leaf, as minus its place. */
type Branch = number | Split;
interface Split {
  slot: Slot;
  cut: number;
  first: Branch;
  second: Branch;
  share: number;
}
interface Slot {
  value: Expr;
  isMask: boolean;
}

function cached<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key)!;
}

function prepareSlots(inputs: Input[]) {
  const slots = new Map<string, Slot>();
  const cuts = new Map<string, number>();
  return {
    /** A missing value lies below every cut, or above every cut if it takes the second branch. */
    threshold: (test: number) =>
      cached(slots, `${test}`, () => {
        const x = comparedValue(inputs[test >> 1]);
        return { value: test & 1 ? choose(equal(x, MISSING), Number.MAX_VALUE, x) : x, isMask: false };
      }),
    cut: (input: number, rule: number) =>
      cached(cuts, `${input} ${rule}`, () => Math.min(comparedCut(inputs[input], rule), 1e308)),
    /** For a mask of the codes from `start` on. */
    mask: (input: number, start: number) =>
      cached(slots, `${input} ${start}`, () => {
        const bits = codesOf(inputs[input]).map((code) =>
          code === UNKNOWN
            ? UNKNOWN
            : code >= start && code < start + MASK_BITS
              ? 2 ** (start - code - 1)
              : 0,
        );
        return { value: lookup(add(inputs[input].value, 1), bits), isMask: true };
      }),
  };
}

type Slots = ReturnType<typeof prepareSlots>;

function branchOf(
  tree: Tree,
  node: number,
  inputs: Input[],
  slots: Slots,
  leafOf: (node: number) => number,
): Branch {
  const [test, rule] = [tree.test[node], tree.value[node]];
  if (test < 0) return -leafOf(node);
  const children = [0, 1].map((side) => branchOf(tree, tree.next[node] + side, inputs, slots, leafOf));
  const input = test >> 1;
  if (typeof rule === "number") {
    const [first, second] = children;
    return { slot: slots.threshold(test), cut: slots.cut(input, rule), first, second, share: 0 };
  }
  // An unknown category is in no mask, so its side comes first.
  const unknownSide = branchAt(tree, node, UNKNOWN);
  const usual = unknownSide < 0 ? test & 1 : unknownSide;
  const masks = new Map<number, number>();
  for (const code of codesOf(inputs[input]).slice(1)) {
    const start = code - (code % MASK_BITS);
    if (branchAt(tree, node, code) !== usual) masks.set(start, (masks.get(start) ?? 0) + 2 ** (code - start));
  }
  if (masks.size === 0) masks.set(0, 0);
  // Many categories take a chain of splits, of which the outermost divides.
  return [...masks].reduce(
    (first: Branch, [start, cut], place) => ({
      slot: slots.mask(input, start),
      cut,
      first,
      second: children[1 - usual],
      share: unknownSide < 0 && place === masks.size - 1 ? sharesAt(tree, node)[1 - usual] : 0,
    }),
    children[usual],
  );
}

function walkOf(trees: Tree[], inputs: Input[], slots: Slots, outputs: number[]): Expr[] {
  const leaves = new Map<string, number>();
  const amounts = outputs.map((): number[] => []);
  const branches = trees.map((tree) =>
    branchOf(tree, 0, inputs, slots, (node) => {
      const own = outputs.map((output) => amountAt(tree, node, output));
      return cached(leaves, String(own), () => own.map((amount, place) => amounts[place].push(amount))[0]);
    }),
  );

  let coming = new Map<Split, number>();
  const placeOf = (branch: Branch) =>
    typeof branch === "number" ? branch : cached(coming, branch, () => coming.size + 1);
  const roots = branches.map(placeOf);
  const layers = [];
  while (coming.size > 0) {
    const splits = [...coming.keys()];
    coming = new Map();
    layers.push(
      splits.map((split) => ({ ...split, first: placeOf(split.first), second: placeOf(split.second) })),
    );
  }
  if (layers.length === 0) return amounts.map((own) => total(roots.map((root) => own[-root - 1])));

  const used = [...new Set(layers.flat().map(({ slot }) => slot))].sort((a, b) => +b.isMask - +a.isMask);
  const slotPlaces = new Map(used.map((slot, place) => [slot, place + 1]));
  const tiers = layers.map((splits) => ({
    slot: splits.map(({ slot }) => slotPlaces.get(slot)!),
    cut: splits.map(({ cut }) => cut),
    first: splits.map(({ first }) => first),
    second: splits.map(({ second }) => second),
    share: splits.map(({ share }) => share),
  }));
  const walk = { roots, tiers, maskSlots: used.filter(({ isMask }) => isMask).length, amounts };
  const sums = step({ op: "walk", walk }, [join(used.map(({ value }) => value))], outputs.length);
  return outputs.map((_, place) => at(sums, place));
}

/** What the trees add to each output. They must have no forks. */
export function walkedSums(trees: Tree[], inputs: Input[], width: number): Expr[] {
  const slots = prepareSlots(inputs);
  const all = Array.from({ length: width }, (_, output) => output);
  const outputsOf = (tree: Tree) =>
    all.filter((output) => tree.test.some((test, node) => test < 0 && amountAt(tree, node, output) !== 0));
  // A boosted tree adds to one output, and goes with the others of that output.
  const own = trees.map(outputsOf);
  const groups = own.every(({ length }) => length <= 1)
    ? all.map((output) => ({ outputs: [output], trees: trees.filter((_, tree) => own[tree][0] === output) }))
    : [{ outputs: all, trees }];
  const sums = all.map((): Expr[] => []);
  for (const group of groups) {
    const tests = new Set(group.trees.flatMap(({ test }) => test));
    for (const turn of chunks(group.trees, Math.ceil(MAX_SLOT_COPIES / (tests.size || 1))))
      walkOf(turn, inputs, slots, group.outputs).forEach((sum, place) =>
        sums[group.outputs[place]].push(sum),
      );
  }
  return sums.map(total);
}

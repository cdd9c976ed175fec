import { add, choose, constants, equal, join, lookup, multiply, total, type Expr, type Step } from "./expr";

/** One of a predictor's inputs, with what is known of it that allows a shorter or an exact form. */
export interface Input {
  value: Expr;
  /** It is 1 where `place` is `level`, and `share` where that is 0. `place` is at most `count`. */
  indicator?: { place: Expr; level: number; share: number; count: number };
  /** It is a category's code, which is at most this. */
  maxCode?: number;
  /** It is `apply(raw)`, which never falls as `raw` rises; or `MISSING`, with `raw`. */
  rising?: { raw: Expr; apply(raw: number): number };
}

/** Neighbours that have the same key, unless that is undefined. */
export function runsOf<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  const runs: Item[][] = [];
  items.forEach((item, at) => {
    const key = keyOf(item);
    if (at > 0 && key !== undefined && key === keyOf(items[at - 1])) runs.at(-1)!.push(item);
    else runs.push([item]);
  });
  return runs;
}

const listBehind = ({ value }: Input) =>
  typeof value !== "number" && value.op === "at" ? (value.args[0] as Step) : undefined;

function partsOfRun(run: Input[]): Expr[] {
  const list = listBehind(run[0]);
  const isWhole =
    run.length === list?.width && run.every(({ value }, at) => (value as { place?: number }).place === at);
  if (isWhole) return [list];
  if (!run[0].indicator || run.length === 1) return run.map(({ value }) => value);
  const { place } = run[0].indicator;
  const [levels, shares] = (["level", "share"] as const).map((key) =>
    constants(run.map(({ indicator }) => indicator![key])),
  );
  return [choose(equal(place, 0), shares, choose(equal(place, levels), 1, 0))];
}

export const listOf = (inputs: Input[]): Step =>
  join(runsOf(inputs, (input) => input.indicator?.place ?? listBehind(input)).flatMap(partsOfRun));

/** A category's indicators together come to one weight, which is looked up. */
export function weightedSum(inputs: Input[], weights: number[], start: number): Expr {
  const weighted = inputs
    .map((input, at) => ({ ...input, weight: weights[at] }))
    .filter(({ weight }) => weight);
  const terms = runsOf(weighted, ({ indicator }) => indicator?.place).map((run) => {
    const [{ indicator, weight, value }] = run;
    if (!indicator) return multiply(weight, value);
    const table = Array<number>(indicator.count + 1).fill(0);
    for (const each of run) {
      table[0] += each.weight * each.indicator!.share;
      table[each.indicator!.level] += each.weight;
    }
    return lookup(indicator.place, table);
  });
  return add(start, total(terms));
}

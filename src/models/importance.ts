import { Random } from "../numeric/random";
import { momentsAt, sum } from "../numeric/summary";
import { columnAt, type Column } from "../runtime/column";
import { featureWidth, inputWidth, writerOf } from "../runtime/encode";
import type { ModelFile, Predictor } from "../runtime/format";
import { argMax, withOffsets } from "../runtime/predict";
import { preparePredictor } from "../runtime/predictors";
import { inOwnUnits } from "../runtime/targets";
import type { TargetValues } from "./features/target";
import type { FitServices } from "./kind";
import type { FitJob, Importance, Report } from "./types";
import { drawRows } from "./validation/draw-rows";
import type { Sample } from "./validation/sample";

/**
 * The work allowed, counted in multiplications or the like and not in time, so that the result does not depend on the
 * machine.
 */
const BUDGET = { usual: 1.5e8, awaited: 1.5e9, asked: 1e10 };
type Budget = keyof typeof BUDGET;
const ROWS = { fewest: 50, most: 2000 };
const REPEATS = { fewest: 2, most: 5 };
const YIELD_EVERY_MS = 250;

/** Roughly what one prediction takes. Of several fits of one kind only one counts, as the user has chosen to wait for them all. */
export function costOf(predictor: Predictor, width: number): number {
  if (predictor.kind === "blend")
    return sum(predictor.members.map(({ inputs, fits }) => costOf(fits[0].predictor, inputs.length)));
  if (predictor.kind === "net") {
    // Over an image or a sequence, a weight is used at every place.
    const uses = predictor.layers.some(({ kind }) => kind === "reshape") ? width : 1;
    const sizes = predictor.layers.flatMap(({ weights }) =>
      Object.values(weights).map(({ values }) => values.length),
    );
    // A Bins layer multiplies a net's weights. Its cost is discounted, so that a table of a few dozen numbers still
    // gets its importance measured.
    const allowance = predictor.layers.some(({ kind }) => kind === "bins") ? 3 : 1;
    return 100 + (uses * sum(sizes)) / (predictor.members ?? 1) / allowance;
  }
  const lengths = Object.entries(predictor).map(([name, part]) =>
    Array.isArray(part) ? part.flat().length * (name === "trees" ? 30 : 2) : 0,
  );
  return 100 + 2 * width + sum(lengths);
}

/** How many rows to shuffle and how often, or nothing if even the least would cost too much. */
export function effortFor(cost: number, features: number, available: number, budget: Budget = "usual") {
  const predictions = BUDGET[budget] / (cost * features);
  const affordable = Math.floor(predictions / REPEATS.fewest);
  if (budget === "usual" && affordable < Math.min(available, ROWS.fewest)) return undefined;
  const rows = Math.min(available, ROWS.most, Math.max(ROWS.fewest, affordable));
  return { rows, repeats: Math.max(REPEATS.fewest, Math.min(REPEATS.most, Math.floor(predictions / rows))) };
}

/** A row's share in 1 − accuracy, or in 1 − R². */
function lossOf(model: ModelFile, targets: TargetValues[], variances: number[]) {
  const places = withOffsets(model.targets);
  return (outputs: Float64Array, row: number) =>
    places.reduce((sum, [target, at], index) => {
      const actual = targets[index].values[row];
      return target.kind === "class"
        ? sum + Number(argMax(outputs, at, target.labels.length) !== actual)
        : sum + (inOwnUnits(target, outputs[at]) - actual) ** 2 / variances[index];
    }, 0) / places.length;
}

/**
 * Permutation importance (Breiman, 2001): how far the score falls when one feature's values are shuffled among the
 * `scored` rows. Under cross-validation, each row is predicted by the model that held it out.
 */
export function importanceMeter(
  {
    plan,
    seed,
    importance: asked,
  }: Pick<FitJob, "seed" | "importance"> & { plan: { features: { name: string }[] } },
  { targets }: Pick<Sample, "targets">,
  scored: Int32Array,
  { read, monitor }: Pick<FitServices, "read" | "monitor">,
  budget: Budget = asked ? "asked" : "usual",
) {
  async function prepare(cost: number) {
    const effort = effortFor(cost, plan.features.length, scored.length, budget);
    if (!effort) return undefined;
    const random = new Random(seed, "importance");
    const rows = drawRows(scored, effort.rows, random);
    const orders = Array.from({ length: effort.repeats }, () => random.shuffle(Int32Array.from(rows.keys())));
    const features = new Map<string, { column: Column; rises: Float64Array }>();
    for (const { name } of plan.features)
      features.set(name, {
        column: columnAt(await read(name), rows),
        rises: new Float64Array(orders.length),
      });
    const variances = targets.map(({ values }) => momentsAt(values, rows).deviation ** 2);
    return { rows, orders, features, variances, done: 0 };
  }
  let prepared: ReturnType<typeof prepare> | undefined;
  let lastYield = 0;

  return {
    /** Takes in a model with the rows that it is scored on. */
    async add(model: ModelFile, report: Partial<Report>, own: Int32Array) {
      if (asked === false || report.failure || report.training?.ending === "stopped") return;
      const tally = await (prepared ??= prepare(costOf(model.predictor, inputWidth(model.features))));
      if (!tally) return;
      const isOwn = new Uint8Array(targets[0].values.length);
      for (const row of own) isOwn[row] = 1;
      const predict = preparePredictor(model);
      const loss = lossOf(model, targets, tally.variances);
      let width = 0;
      const slots = model.features.map((feature) => {
        const { column, rises } = tally.features.get(feature.name)!;
        return {
          write: writerOf(feature, column),
          rises,
          start: width,
          end: (width += featureWidth(feature)),
        };
      });
      const [intact, inputs] = [new Float64Array(width), new Float64Array(width)];
      lastYield = performance.now();
      for (const [at, row] of tally.rows.entries()) {
        if (!isOwn[row]) continue;
        intact.fill(0);
        for (const { write, start } of slots) write(at, intact, start);
        inputs.set(intact);
        const before = loss(predict(inputs), row);
        for (const { write, rises, start, end } of slots) {
          tally.orders.forEach((order, repeat) => {
            inputs.set(intact);
            write(order[at], inputs.fill(0, start, end), start);
            rises[repeat] += loss(predict(inputs), row) - before;
          });
        }
        tally.done++;
        if (performance.now() - lastYield < YIELD_EVERY_MS) continue;
        if ((await monitor.yieldControl()) === "stop") return;
        lastYield = performance.now();
      }
    },

    /** The importances, the greatest first. There are none unless all the scored rows were measured. */
    async result(): Promise<Importance[] | undefined> {
      const tally = await prepared;
      if (!tally || tally.done < tally.rows.length) return undefined;
      const repeats = Int32Array.from(tally.orders.keys());
      const rows = [...tally.features].map(([feature, { rises }]) => {
        const { count, mean, deviation } = momentsAt(rises, repeats);
        return { feature, importance: count ? mean / tally.done : NaN, spread: deviation / tally.done };
      });
      if (rows.some(({ importance, spread }) => !Number.isFinite(importance + spread))) return undefined;
      return rows.sort((a, b) => b.importance - a.importance);
    },
  };
}

import { deriveSeed } from "../../numeric/random";
import type { Tree } from "../../runtime/trees/format";
import { flatten, rounded } from "../trees/node";
import type { Boosted, boostedGrower, TreeShape } from "./boosted-tree";
import { weightAt, type Objective } from "./objective";

const MIN_HESSIAN = 1e-3;

/** What all models of one fit share. Rows are numbered by their place in it. */
export interface Workbench {
  grower: ReturnType<typeof boostedGrower>;
  objective: Objective;
  weights: Float64Array;
  /** The outputs that get trees. */
  outputs: number[];
}

export interface Recipe extends TreeShape {
  learningRate: number;
}

/** One model, as it grows on some rows and is watched on others. */
export class Booster {
  readonly base: number[];
  readonly trees: Tree[] = [];
  /** The total weight of the watched rows. */
  readonly watchedWeight: number;
  private readonly trainedWeight: number;
  private grown = 0;
  /** The first output's scores for the watched rows, at the last `mark`. */
  readonly marked: Float64Array;

  constructor(
    private readonly bench: Workbench,
    private readonly state: Boosted,
    readonly rows: { trained: Int32Array; watched: Int32Array },
    private readonly recipe: Recipe,
    private readonly seed: number,
  ) {
    this.base = bench.objective.baseOf(rows.trained);
    this.trainedWeight = weightAt(bench.weights, rows.trained);
    this.watchedWeight = weightAt(bench.weights, rows.watched);
    this.marked = new Float64Array(rows.watched.length);
    state.trains.fill(0);
    for (const row of rows.trained) state.trains[row] = 1;
    bench.outputs.forEach((output, at) => state.scores[at].fill(this.base[output]));
    this.update();
  }

  /** Adds the next output's tree. Only a model that will be used need keep it. */
  growTree(keep: boolean) {
    const { bench, state, recipe } = this;
    const { stepOf, longestStep = Infinity } = bench.objective;
    const at = this.grown % bench.outputs.length;
    bench.grower.grow(state, at, recipe, deriveSeed(this.seed, this.grown++), (gradient, hessian, rows) => {
      const step = stepOf
        ? (stepOf(state.scores[at], rows()) * hessian) / (hessian + recipe.l2)
        : -gradient / Math.max(hessian + recipe.l2, MIN_HESSIAN);
      return rounded(recipe.learningRate * Math.max(-longestStep, Math.min(longestStep, step)));
    });
    if (keep)
      this.trees.push(flatten(bench.grower.lastTree(), ({ totals }) => [bench.outputs[at], totals[0]]));
  }

  /** Ends a round, and gives the mean loss of the training rows. */
  update() {
    return this.bench.objective.update(this.state, this.rows.trained) / this.trainedWeight;
  }

  mark() {
    const [scores] = this.state.scores;
    const { watched } = this.rows;
    for (let at = 0; at < watched.length; at++) this.marked[at] = scores[watched[at]];
  }

  /** The weighted sum of the losses of the watched rows. */
  watchedLoss() {
    return this.bench.objective.update(this.state, this.rows.watched);
  }
}

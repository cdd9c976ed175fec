import type { Executor } from "../backends/executor";
import { histogramOf, type LayerHistograms } from "../histogram";
import { sizeOf } from "../layout";
import { memberRows, membersOf, readMembers } from "../members";
import { evaluationBatch } from "../memory";
import type { Program, Routine } from "../program";
import type { TrainingSnapshot, NetTask } from "../task";
import { usedLayers, weightKey, weightSpecs } from "../weights";
import { INPUT } from "../wiring";
import type { Pace } from "./pace";

const GLIMPSED_VALUES = 100_000;

/** Reads what the net on an executor makes of some rows, without changing it. */
export class Evaluator {
  private readonly sample: Int32Array;

  constructor(
    private readonly task: NetTask,
    private readonly program: Program,
    private readonly executor: Executor,
    private readonly pace: Pace,
  ) {
    const { train } = task.rows;
    const length = Math.min(train.length, 256, Math.ceil(GLIMPSED_VALUES / task.layout.values));
    this.sample = Int32Array.from({ length }, (_, at) => train[Math.floor((at * train.length) / length)]);
  }

  weights = () => readMembers(this.executor, this.task.settings, Object.keys(weightSpecs(this.task.layout)));

  /** The mean over the rows that each member watches, of that member's loss. */
  async watchedLoss(): Promise<number> {
    let [sum, rows] = [0, 0];
    for (const member of membersOf(this.task.settings)) {
      const { watched } = memberRows(this.task, member);
      rows += watched.length;
      await this.sweep(member, this.program.loss, watched, (losses, counts) => {
        counts.forEach((count, batch) => (sum += losses[batch] * count));
      });
    }
    return sum / rows;
  }

  async outputs(rows: Int32Array, yielding = true): Promise<Float32Array> {
    const outputs = new Float32Array(rows.length * this.task.data.y.width);
    const { settings } = this.task;
    for (const member of membersOf(settings)) {
      let filled = 0;
      const take = (part: Float32Array) => {
        for (const value of part) outputs[filled++] += value / settings.members;
      };
      await this.sweep(member, this.program.outputs, rows, take, yielding);
    }
    return outputs;
  }

  /** Each member's outputs for the rows that it watches, or the mean of all where they watch the same. */
  async watchedOutputs(): Promise<Float32Array[]> {
    const { rows, settings } = this.task;
    if (!rows.members) return [await this.outputs(rows.watched)];
    const each: Float32Array[] = [];
    for (const member of membersOf(settings)) {
      const { watched } = memberRows(this.task, member);
      const outputs = new Float32Array(watched.length * this.task.data.y.width);
      let filled = 0;
      await this.sweep(member, this.program.outputs, watched, (part) => {
        outputs.set(part, filled);
        filled += part.length;
      });
      each.push(outputs);
    }
    return each;
  }

  /** The histograms are those of the first member. */
  async snapshot(): Promise<TrainingSnapshot> {
    const { layout, rows } = this.task;
    const { sample } = this;
    this.executor.select(0);
    const state = await this.executor.read(Object.keys(weightSpecs(layout)));
    this.executor.run(this.program.activations, sample, 0, sample.length);
    const values = await this.executor.results();
    let end = 0;
    const next = (shape: number[]) =>
      histogramOf([values.subarray(end, (end += sample.length * sizeOf(shape)))]);

    const histograms: LayerHistograms = this.task.graph
      ? {}
      : { [INPUT]: { activations: next(layout.inputShape) } };
    for (const { layer, shape, weights } of usedLayers(layout)) {
      const names = Object.keys(weights).filter((name) => !weights[name].fromData);
      const random = names.filter((name) => typeof weights[name].initial !== "number");
      const shown = random.length > 0 ? random : names.slice(0, 1);
      histograms[layer.name] = {
        weights: histogramOf(shown.map((name) => state[weightKey(layer.name, name)])),
        activations: next(shape!),
      };
    }
    return { histograms, grid: rows.grid && (await this.outputs(rows.grid, false)) };
  }

  /** Runs a routine over `rows`, in batches, and hands each part of its results to `take`. */
  private async sweep(
    member: number,
    routine: Routine,
    rows: Int32Array,
    take: (results: Float32Array, counts: number[]) => void,
    yielding = true,
  ) {
    const size = this.task.graph?.whole
      ? rows.length
      : evaluationBatch(
          this.task.layout,
          Math.min(this.task.settings.batchSize, this.task.rows.train.length),
        );
    const counts: number[] = [];
    this.executor.select(member);
    for (let start = 0; start < rows.length; start += size) {
      counts.push(Math.min(size, rows.length - start));
      this.executor.run(routine, rows, start, counts.at(-1)!);
      const overdue = yielding && this.pace.overdue;
      if (start + size < rows.length && !overdue && !this.executor.full) continue;
      take(await this.executor.results(), counts.splice(0));
      if (overdue) await this.pace.yieldControl();
    }
  }
}

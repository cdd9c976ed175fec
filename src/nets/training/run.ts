import { deriveSeed, mix32, Random } from "../../numeric/random";
import type { Executor } from "../backends/executor";
import type { BackendChoice, CurvePoint, TrainingSummary } from "../monitor";
import { optimizers } from "../optimizers/registry";
import type { Program, Routine } from "../program";
import type { NetTask, State } from "../task";
import { weightSpecs } from "../weights";
import type { Checkpoint, Position } from "./checkpoint";
import { extend } from "./curve";
import type { Pace } from "./pace";

type Ending = TrainingSummary["ending"];

const EVALUATION_BATCH = 256;

export const allFinite = (state: State) =>
  Object.values(state).every((values) => {
    let sum = 0;
    for (let at = 0; at < values.length; at++) sum += values[at];
    return Number.isFinite(sum);
  });

/** The training loop, on one backend, from a checkpoint on. */
export class Run {
  readonly at: Position;
  private readonly weightKeys: string[];
  /** Rows in each step whose loss has not been read back yet. */
  private unread: number[] = [];

  constructor(
    private readonly task: NetTask,
    private readonly program: Program,
    private readonly executor: Executor,
    private readonly backend: BackendChoice,
    private readonly pace: Pace,
    /** The latest, kept off the backend in case that fails. */
    public checkpoint: Checkpoint,
  ) {
    const { state, ...position } = checkpoint;
    this.at = { ...position, history: structuredClone(position.history) };
    this.weightKeys = Object.keys(weightSpecs(task.layout));
    executor.write(state);
  }

  async train(): Promise<Ending> {
    this.report(true);
    let ending: Ending | undefined;
    while (!ending && this.at.epoch < this.task.settings.epochs) {
      ending = (await this.stepThroughEpoch()) ?? (await this.closeEpoch());
    }
    this.report(true);
    return ending ?? "finished";
  }

  weights = () => this.executor.read(this.weightKeys);

  /** Runs a routine over `rows`, in batches, and hands each part of its results to `take`. */
  async sweep(routine: Routine, rows: Int32Array, take: (results: Float32Array, counts: number[]) => void) {
    const size = Math.max(EVALUATION_BATCH, this.task.settings.batchSize);
    const counts: number[] = [];
    for (let start = 0; start < rows.length; start += size) {
      counts.push(Math.min(size, rows.length - start));
      this.executor.run(routine, rows, start, counts.at(-1)!);
      if (start + size < rows.length && !this.pace.needsBreath) continue;
      take(await this.executor.results(), counts.splice(0));
      if (this.pace.needsBreath) await this.pace.breathe();
    }
  }

  private async stepThroughEpoch(): Promise<Ending | undefined> {
    const { at, pace, executor } = this;
    const { settings, rows, seed } = this.task;
    const optimizer = optimizers[settings.optimizer];
    const order = new Random(seed, "epoch", at.epoch).shuffle(rows.train.slice());
    const noiseSeed = deriveSeed(seed, "noise");

    while (at.row < order.length) {
      if (pace.stopped) return "stopped";
      const count = Math.min(settings.batchSize, order.length - at.row);
      const scalars = optimizer.scalars(settings.learningRate, ++at.iteration, settings);
      executor.run(this.program.step, order, at.row, count, scalars, mix32(noiseSeed + at.iteration));
      this.unread.push(count);
      at.row += count;
      if (at.row < order.length && !pace.needsBreath) continue;

      await this.readLosses();
      if (!Number.isFinite(at.lossSum)) return "diverged";
      if (pace.needsBreath) {
        this.report();
        if (pace.takeCheckpointTurn()) await this.save();
        await pace.breathe();
      }
    }
    return undefined;
  }

  private async save() {
    const state = await this.executor.read(Object.keys(this.program.stateShapes));
    this.checkpoint = { ...this.at, history: structuredClone(this.at.history), state };
  }

  private async readLosses() {
    const losses = await this.executor.results();
    this.unread.splice(0).forEach((count, step) => {
      this.at.lossSum += losses[step] * count;
      this.pace.count(count);
    });
  }

  private async closeEpoch(): Promise<Ending | undefined> {
    const { at } = this;
    const { settings, rows } = this.task;
    const point: CurvePoint = { epoch: at.epoch + 1, iteration: at.iteration, loss: at.lossSum / at.row };
    if (rows.watched.length > 0) point.validationLoss = await this.meanLoss(rows.watched);

    const loss = settings.earlyStopping ? point.validationLoss! : point.loss;
    if (!Number.isFinite(loss)) return "diverged";
    if (loss < (at.best?.loss ?? Infinity)) {
      const weights = await this.weights();
      if (!allFinite(weights)) return "diverged";
      at.best = { epoch: point.epoch, loss, weights };
    }
    Object.assign(at, { epoch: point.epoch, row: 0, lossSum: 0 });
    if (extend(at.history, point)) this.pace.plot(point);
    return settings.earlyStopping && at.epoch - at.best!.epoch >= settings.patience ? "early" : undefined;
  }

  private async meanLoss(rows: Int32Array): Promise<number> {
    let sum = 0;
    await this.sweep(this.program.loss, rows, (losses, counts) => {
      counts.forEach((count, batch) => (sum += losses[batch] * count));
    });
    return sum / rows.length;
  }

  private report(force = false) {
    const rows = this.task.rows.train.length;
    this.pace.report(
      this.backend,
      this.at.epoch + this.at.row / rows,
      this.task.settings.epochs,
      rows,
      force,
    );
  }
}

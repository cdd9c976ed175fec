import { sum } from "../../numeric/summary";
import { deriveSeed, mix32, Random } from "../../numeric/random";
import type { Executor } from "../backends/executor";
import type { BackendChoice, CurvePoint, TrainingSummary } from "../monitor";
import { stepScalars } from "../optimizers/descend";
import type { Program } from "../program";
import type { NetMonitor, NetTask, State } from "../task";
import type { Checkpoint, Position } from "./checkpoint";
import { copyOf, extend } from "./curve";
import { Evaluator } from "./evaluator";
import { Chore, type Pace } from "./pace";
import { plannedIterations, scheduleOf, type Schedule } from "./schedule";

type Ending = TrainingSummary["ending"];

export const allFinite = (state: State) =>
  Object.values(state).every((values) => {
    let sum = 0;
    for (let at = 0; at < values.length; at++) sum += values[at];
    return Number.isFinite(sum);
  });

/** The training loop, on one backend, from a checkpoint on. */
export class Run {
  readonly at: Position;
  readonly evaluator: Evaluator;
  private readonly batches: number;
  private readonly planned: number;
  private readonly schedule: Schedule;
  private readonly noiseSeed: number;
  private readonly chores = {
    report: new Chore(100, 0),
    glimpse: new Chore(500, 200),
    save: new Chore(2000),
  };
  private order?: Int32Array;
  /** Rows in each step whose loss has not been read back yet. */
  private unread: number[] = [];
  private unreported: { points: CurvePoint[]; steps: CurvePoint[] };

  constructor(
    private readonly task: NetTask,
    private readonly program: Program,
    private readonly executor: Executor,
    readonly backend: BackendChoice,
    private readonly monitor: NetMonitor,
    private readonly pace: Pace,
    /** The latest, kept off the backend in case that fails. */
    public checkpoint: Checkpoint,
  ) {
    const { state, history, steps, ...position } = checkpoint;
    this.at = { ...position, history: copyOf(history), steps: copyOf(steps) };
    this.unreported = { points: [...history.points], steps: [...steps.points] };
    this.evaluator = new Evaluator(task, program, executor, pace);
    this.batches = Math.ceil(position.rows / task.settings.batchSize);
    this.planned = plannedIterations(task.settings, this.batches);
    this.schedule = scheduleOf(task.settings, this.batches);
    this.noiseSeed = deriveSeed(task.seed, "noise");
    executor.write(state);
  }

  get finished() {
    const { epochs, iterations = Infinity } = this.task.settings;
    return this.at.epoch >= epochs || this.at.iteration >= iterations;
  }

  get epochsDone() {
    return this.at.epoch + this.at.row / this.at.rows;
  }

  async train(): Promise<Ending> {
    const { at, pace } = this;
    const { waypointEvery, waypointUnit } = this.task.settings;
    let ending: Ending | undefined;
    while (!ending && !this.finished) {
      // Validation lets messages in itself. Where an epoch is one long step, no rest would ever fall due.
      if (!pace.mayStep || (at.row === 0 && this.chores.report.isDue)) ending = await this.rest();
      if (pace.stopped) ending ??= "stopped";
      if (ending) break;
      this.step();
      if (at.row === at.rows || this.finished) ending = await this.assess();
      const counted = waypointUnit === "iteration" || at.row === 0;
      if (waypointEvery && counted && at[waypointUnit] % waypointEvery === 0 && ending !== "diverged")
        await this.save("waypoint");
    }
    await this.readLosses();
    this.report();
    return ending ?? "finished";
  }

  private step() {
    const { at } = this;
    const { settings, rows, seed } = this.task;
    this.order ??= new Random(seed, "epoch", at.epoch).shuffle(rows.train.slice());
    const count = Math.min(settings.batchSize, at.rows - at.row);
    at.rate = this.schedule(++at.iteration, at.rate);
    const scalars = stepScalars(settings, at.rate, at.iteration);
    this.executor.run(
      this.program.step,
      this.order,
      at.row,
      count,
      scalars,
      mix32(this.noiseSeed + at.iteration),
    );
    this.unread.push(count);
    at.row += count;
    this.pace.countStep();
  }

  /** All that is done between steps now and then, and at once before a pause. */
  private async rest(): Promise<Ending | undefined> {
    if (!(await this.readLosses())) return "diverged";
    const { report, glimpse, save } = this.chores;
    const doChores = async (force = false) => {
      if (this.monitor.glimpse)
        await glimpse.run(async () => this.monitor.glimpse!(await this.evaluator.glimpse()), force);
      await report.run(() => this.report(), force);
      await save.run(() => this.save("latest"), force);
    };
    await doChores();
    await this.pace.breathe(() => doChores(true));
    return undefined;
  }

  private async save(kind: "latest" | "waypoint") {
    await this.readLosses();
    const state = await this.executor.read(Object.keys(this.program.stateShapes));
    if (!allFinite(state)) return;
    this.checkpoint = { ...this.at, history: copyOf(this.at.history), steps: copyOf(this.at.steps), state };
    await this.monitor.keep?.(this.checkpoint, kind);
  }

  /** Returns whether they are all finite. */
  private async readLosses(): Promise<boolean> {
    const { at } = this;
    const losses = await this.executor.results();
    const counts = this.unread.splice(0);
    let row = at.row - sum(counts);
    counts.forEach((count, step) => {
      at.lossSum += losses[step] * count;
      this.pace.countRows(count);
      const iteration = at.iteration - counts.length + step + 1;
      const point = { epoch: at.epoch + (row += count) / at.rows, iteration, loss: losses[step] };
      if (Number.isFinite(point.loss) && extend(at.steps, point)) this.unreported.steps.push(point);
    });
    return Number.isFinite(at.lossSum);
  }

  /** At the end of an epoch, or of the run. */
  private async assess(): Promise<Ending | undefined> {
    const { at, evaluator } = this;
    const { settings, rows } = this.task;
    if (!(await this.readLosses())) return "diverged";
    const point: CurvePoint = {
      epoch: this.epochsDone,
      iteration: at.iteration,
      loss: at.lossSum / at.row,
      rate: at.rate,
    };
    if (rows.watched.length > 0) point.validationLoss = await evaluator.meanLoss(rows.watched);

    const loss = settings.earlyStopping ? point.validationLoss! : point.loss;
    if (!Number.isFinite(loss)) return "diverged";
    if (loss < (at.best?.loss ?? Infinity)) {
      const weights = await evaluator.weights();
      if (!allFinite(weights)) return "diverged";
      at.best = { epoch: point.epoch, loss, validated: settings.earlyStopping, weights };
    }
    if (at.row === at.rows) {
      Object.assign(at, { epoch: point.epoch, row: 0, lossSum: 0 });
      this.order = undefined;
    }
    if (extend(at.history, point)) this.unreported.points.push(point);
    if (point.loss <= (settings.precision ?? -Infinity)) return "precise";
    return settings.earlyStopping && at.epoch - at.best!.epoch >= settings.patience ? "early" : undefined;
  }

  private report() {
    const { at, planned, backend } = this;
    const { rowsPerSecond } = this.pace;
    const rowsLeft = (Math.max(0, planned - at.iteration) * at.rows) / this.batches;
    this.monitor.report({
      fraction: Math.min(1, at.iteration / planned),
      epoch: at.epoch,
      epochs: Math.ceil(planned / this.batches),
      iteration: at.iteration,
      batchLoss: at.steps.latest?.loss,
      backend,
      ...this.unreported,
      ...(rowsPerSecond > 0 && { rowsPerSecond, secondsLeft: rowsLeft / rowsPerSecond }),
    });
    this.unreported = { points: [], steps: [] };
  }
}

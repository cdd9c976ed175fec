import { clamp, sum } from "../../numeric/summary";
import { deriveSeed, mix32, Random } from "../../numeric/random";
import type { Executor } from "../backends/executor";
import { memberRows, memberSeed, membersOf, readMembers, writeMembers } from "../members";
import type { BackendChoice, CurvePoint, TrainingSummary } from "../monitor";
import { stepScalars } from "../optimizers/descend";
import type { Program } from "../program";
import type { NetMonitor, NetTask, State } from "../task";
import type { Checkpoint, Position } from "./checkpoint";
import { copyOf, extend } from "./curve";
import { Evaluator } from "./evaluator";
import { PeriodicTask, type Pace } from "./pace";
import { plannedIterations, scheduleOf, type Schedule } from "./schedule";

type Ending = TrainingSummary["ending"];

/** Changing members costs a copy of their state, so each makes several steps, while all stay within this many multiply-adds. */
const TURNS = { cost: 1e8, steps: 32 };

export const allFinite = (state: State) =>
  Object.values(state).every((values) => {
    let sum = 0;
    for (let at = 0; at < values.length; at++) sum += values[at];
    return Number.isFinite(sum);
  });

/** Each step's loss, from results that come turn by turn, and within a turn member by member. */
function meanOverMembers(results: Float32Array, turns: number[][], members: number): Float64Array {
  const losses = new Float64Array(results.length / members);
  let first = 0;
  for (const { length } of turns) {
    for (let at = 0; at < length * members; at++)
      losses[first + (at % length)] += results[first * members + at] / members;
    first += length;
  }
  return losses;
}

/** The training loop, on one backend, from a checkpoint on. */
export class Run {
  readonly at: Position;
  readonly evaluator: Evaluator;
  private readonly batches: number;
  private readonly planned: number;
  private readonly schedule: Schedule;
  private readonly noiseSeeds: number[];
  private readonly stepsInTurn: number;
  private readonly periodicTasks = {
    report: new PeriodicTask(100, 0),
    snapshot: new PeriodicTask(500, 200),
    save: new PeriodicTask(2000),
  };
  private orders?: Int32Array[];
  /** Rows in each step whose loss has not been read back yet, turn by turn. */
  private unread: number[][] = [];
  private unreported: { points: CurvePoint[]; steps: CurvePoint[] };

  constructor(
    private readonly task: NetTask,
    private readonly program: Program,
    private readonly executor: Executor,
    readonly backend: BackendChoice,
    private readonly monitor: NetMonitor,
    private readonly pace: Pace,
    /** The latest checkpoint. It is kept outside the backend, in case that fails. */
    public checkpoint: Checkpoint,
  ) {
    const { state, history, steps, ...position } = checkpoint;
    this.at = { ...position, history: copyOf(history), steps: copyOf(steps) };
    this.unreported = { points: [...history.points], steps: [...steps.points] };
    this.evaluator = new Evaluator(task, program, executor, pace);
    this.batches = Math.ceil(position.rows / task.settings.batchSize);
    this.planned = plannedIterations(task.settings, this.batches);
    this.schedule = scheduleOf(task.settings, this.batches);
    const { settings, layout, seed } = task;
    this.noiseSeeds = membersOf(settings).map((member) => deriveSeed(memberSeed(seed, member), "noise"));
    const affordable = TURNS.cost / (settings.members * settings.batchSize * layout.cost);
    this.stepsInTurn = settings.members > 1 ? clamp(Math.floor(affordable), 1, TURNS.steps) : 1;
    writeMembers(executor, settings, Object.keys(program.stateShapes), state);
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
      const reportDue = at.row === 0 && this.periodicTasks.report.isDue;
      if (!pace.mayStep || reportDue || this.executor.full) ending = await this.rest();
      if (pace.stopped) ending ??= "stopped";
      if (ending) break;
      this.takeTurns();
      if (at.row === at.rows || this.finished) ending = await this.assess();
      const counted = waypointUnit === "iteration" || at.row === 0;
      if (waypointEvery && counted && at[waypointUnit] % waypointEvery === 0 && ending !== "diverged")
        await this.save("waypoint");
    }
    await this.readLosses();
    this.report();
    return ending ?? "finished";
  }

  /** A member with fewer rows than the others sees some of them twice, so that all keep in step. */
  private shuffled(member: number): Int32Array {
    const { train } = memberRows(this.task, member);
    const order = new Random(memberSeed(this.task.seed, member), "epoch", this.at.epoch).shuffle(
      train.slice(),
    );
    return order.length === this.at.rows
      ? order
      : new Int32Array(this.at.rows).map((_, at) => order[at % order.length]);
  }

  /** Iterations until the end of the epoch or of the run, or until a waypoint falls due. */
  private get stepsToNextStop(): number {
    const { row, rows, iteration } = this.at;
    const { batchSize, iterations = Infinity, waypointEvery, waypointUnit } = this.task.settings;
    const toWaypoint =
      waypointEvery && waypointUnit === "iteration" ? waypointEvery - (iteration % waypointEvery) : Infinity;
    return Math.min(Math.ceil((rows - row) / batchSize), iterations - iteration, toWaypoint);
  }

  /** Each member in turn makes the same few iterations. How many changes no result. */
  private takeTurns() {
    const { at, executor } = this;
    const { settings } = this.task;
    this.orders ??= membersOf(settings).map((member) => this.shuffled(member));
    const length = this.pace.takeSteps(Math.min(this.stepsInTurn, this.stepsToNextStop));
    const steps = Array.from({ length }, () => {
      const [start, count] = [at.row, Math.min(settings.batchSize, at.rows - at.row)];
      at.row += count;
      at.rate = this.schedule(++at.iteration, at.rate);
      return { start, count, iteration: at.iteration, scalars: stepScalars(settings, at.rate, at.iteration) };
    });
    this.orders.forEach((order, member) => {
      executor.select(member);
      for (const { start, count, iteration, scalars } of steps)
        executor.run(
          this.program.step,
          order,
          start,
          count,
          scalars,
          mix32(this.noiseSeeds[member] + iteration),
        );
    });
    this.unread.push(steps.map(({ count }) => count));
  }

  /** All that is done between steps now and then, and at once before a pause. */
  private async rest(): Promise<Ending | undefined> {
    if (!(await this.readLosses())) return "diverged";
    const { report, snapshot, save } = this.periodicTasks;
    const doChores = async (force = false) => {
      if (this.monitor.snapshot)
        await snapshot.run(async () => this.monitor.snapshot!(await this.evaluator.snapshot()), force);
      await report.run(() => this.report(), force);
      await save.run(() => this.save("latest"), force);
    };
    await doChores();
    await this.pace.yieldControl(() => doChores(true));
    return undefined;
  }

  private async save(kind: "latest" | "waypoint") {
    await this.readLosses();
    const state = await readMembers(this.executor, this.task.settings, Object.keys(this.program.stateShapes));
    if (!allFinite(state)) return;
    this.checkpoint = { ...this.at, history: copyOf(this.at.history), steps: copyOf(this.at.steps), state };
    await this.monitor.keep?.(this.checkpoint, kind);
  }

  /** Reads back the losses of the queued steps, and returns whether they are all finite. */
  private async readLosses(): Promise<boolean> {
    const { at } = this;
    const results = await this.executor.results();
    const turns = this.unread.splice(0);
    const counts = turns.flat();
    const losses = meanOverMembers(results, turns, this.task.settings.members);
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
    if (rows.watched.length > 0) point.validationLoss = await evaluator.watchedLoss();

    const loss = settings.earlyStopping ? point.validationLoss! : point.loss;
    if (!Number.isFinite(loss)) return "diverged";
    if (loss < (at.best?.loss ?? Infinity)) {
      const weights = await evaluator.weights();
      if (!allFinite(weights)) return "diverged";
      at.best = { epoch: point.epoch, loss, validated: settings.earlyStopping, weights };
    }
    if (at.row === at.rows) {
      Object.assign(at, { epoch: point.epoch, row: 0, lossSum: 0 });
      this.orders = undefined;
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

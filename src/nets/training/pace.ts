import type { BackendChoice, CurvePoint, Monitor } from "../monitor";

const REPORT_EVERY_MS = 100;
const BREATHE_EVERY_MS = 25;
const CHECKPOINT_EVERY_MS = 2000;

/** Keeps a run's clock, which stands still in a pause, and decides when to report, save and let messages in. */
export class Pace {
  stopped = false;
  private rows = 0;
  private points: CurvePoint[] = [];
  private started = performance.now();
  private lastBreath = performance.now();
  private lastCheckpoint = performance.now();
  private lastReport = -Infinity;

  constructor(private readonly monitor: Monitor) {}

  get seconds() {
    return (performance.now() - this.started) / 1000;
  }

  get rowsPerSecond() {
    return this.rows / Math.max(this.seconds, 1e-6);
  }

  get needsBreath() {
    return performance.now() - this.lastBreath >= BREATHE_EVERY_MS;
  }

  /** True once in each interval. */
  takeCheckpointTurn(): boolean {
    const due = performance.now() - this.lastCheckpoint >= CHECKPOINT_EVERY_MS;
    if (due) this.lastCheckpoint = performance.now();
    return due;
  }

  /** Leaves the time since `since` off the clock. */
  discount(since: number) {
    this.started += performance.now() - since;
  }

  count(rows: number) {
    this.rows += rows;
  }

  plot(point: CurvePoint) {
    this.points.push(point);
  }

  report(backend: BackendChoice, epoch: number, epochs: number, rowsPerEpoch: number, force = false) {
    if (!force && performance.now() - this.lastReport < REPORT_EVERY_MS) return;
    this.lastReport = performance.now();
    const speed = this.rows > 0 && {
      rowsPerSecond: this.rowsPerSecond,
      secondsLeft: ((epochs - epoch) * rowsPerEpoch) / this.rowsPerSecond,
    };
    const points = this.points.splice(0);
    this.monitor.report({
      fraction: epoch / epochs,
      epoch: Math.floor(epoch),
      epochs,
      backend,
      points,
      ...speed,
    });
  }

  async breathe() {
    const before = performance.now();
    this.stopped ||= (await this.monitor.breathe()) === "stop";
    if (performance.now() - before > BREATHE_EVERY_MS) this.discount(before);
    this.lastBreath = performance.now();
  }
}

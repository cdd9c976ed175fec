import type { Monitor } from "../monitor";

const YIELD_EVERY_MS = 25;
/** The most time that a periodic task may take from training. */
const CHORE_SHARE = 0.02;

/** Something to do now and then: at the given interval, or less often if it takes long. */
export class PeriodicTask {
  private due: number;

  constructor(
    private readonly interval: number,
    firstAfter = interval,
  ) {
    this.due = performance.now() + firstAfter;
  }

  get isDue() {
    return performance.now() >= this.due;
  }

  async run(work: () => unknown, force = false) {
    const start = performance.now();
    if (start < this.due && !force) return;
    await work();
    const end = performance.now();
    this.due = end + Math.max(this.interval, (end - start) / CHORE_SHARE);
  }
}

/** Keeps a run's clock, which stands still in a pause, and decides when to let messages in. */
export class Pace {
  stopped = false;
  /** Iterations still allowed before the next pause, while the user goes one step at a time. */
  private allowance = Infinity;
  private rows = 0;
  private started = performance.now();
  private lastBreath = -Infinity;

  constructor(private readonly monitor: Monitor) {}

  get seconds() {
    return (performance.now() - this.started) / 1000;
  }

  get rowsPerSecond() {
    return this.rows / Math.max(this.seconds, 1e-6);
  }

  /** Whether work other than a step should let messages in. */
  get overdue() {
    return this.allowance === Infinity && performance.now() - this.lastBreath >= YIELD_EVERY_MS;
  }

  get mayStep() {
    return this.allowance > 0 && !this.overdue;
  }

  /** Gives how many of the steps that are wanted may be made. */
  takeSteps(wanted: number) {
    const taken = Math.min(wanted, this.allowance);
    this.allowance -= taken;
    return taken;
  }

  countRows(rows: number) {
    this.rows += rows;
  }

  /** Leaves the time since `since` off the clock. */
  discount(since: number) {
    this.started += performance.now() - since;
  }

  async yieldControl(beforePause?: () => Promise<void>) {
    const before = performance.now();
    const order = await this.monitor.yieldControl(beforePause);
    this.stopped ||= order === "stop";
    this.allowance = order === "step" ? 1 : Infinity;
    if (performance.now() - before > YIELD_EVERY_MS) this.discount(before);
    this.lastBreath = performance.now();
  }
}

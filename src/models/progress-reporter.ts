import type { CurvePoint } from "../nets/monitor";
import type { FitMonitor } from "./kind";

const YIELD_EVERY_MS = 50;

/** Lets a long fit report its progress, and be paused or stopped. */
export class ProgressReporter {
  stopped = false;
  private last = performance.now();
  private points: CurvePoint[] = [];

  constructor(private readonly monitor: FitMonitor) {}

  /** Adds a point to the live curve. */
  plot(point: CurvePoint) {
    this.points.push(point);
  }

  /** To be awaited after each piece of work. Returns whether to go on. */
  async goOn(fraction: number): Promise<boolean> {
    if (this.stopped || performance.now() - this.last < YIELD_EVERY_MS) return !this.stopped;
    this.monitor.report({ fraction, points: this.points.splice(0) });
    this.stopped = (await this.monitor.yieldControl()) === "stop";
    this.last = performance.now();
    return !this.stopped;
  }
}

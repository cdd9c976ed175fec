/** How long Pause and Stop may have to wait for the GPU, beyond the time that any answer takes. */
const MAX_WAIT_MS = 50;

/** JavaScript queues steps far faster than a GPU takes them. This learns how many may be queued before waiting for them. */
export class Backlog {
  private allowed = 1;
  private steps = 0;
  private since = 0;
  private quickestAnswer = Infinity;

  get isFull() {
    return this.steps >= this.allowed;
  }

  add(now = performance.now()) {
    if (this.steps++ === 0) this.since = now;
  }

  /** All steps are done. */
  clear(now = performance.now()) {
    const took = Math.max(now - this.since, 1);
    this.quickestAnswer = Math.min(this.quickestAnswer, took);
    const budget = this.quickestAnswer + MAX_WAIT_MS;
    const fitting = Math.ceil((this.steps * budget) / took);
    if (this.isFull || took > budget) this.allowed = Math.min(fitting, 2 * this.allowed);
    this.steps = 0;
  }
}

import { nextTask } from "../numeric/next-task";
import type { Monitor, Order } from "./monitor";

/** A monitor with pause, resume, step and stop. It needs no shared memory, and so no special headers. */
export class RemoteControl implements Monitor {
  private mode: "go" | "pause" | "stop" = "go";
  private stepsOwed = 0;
  private wake = () => {};

  constructor(readonly report: Monitor["report"]) {}

  pause = () => this.change("pause");
  resume = () => this.change("go");
  stop = () => this.change("stop");

  /** Pauses after one more iteration. */
  step() {
    this.change("pause", this.stepsOwed + 1);
  }

  private change(mode: typeof this.mode, stepsOwed = 0) {
    if (this.mode !== "stop") this.mode = mode;
    this.stepsOwed = stepsOwed;
    this.wake();
  }

  private get holds() {
    return this.mode === "pause" && this.stepsOwed === 0;
  }

  async yieldControl(beforePause?: () => Promise<void>): Promise<Order> {
    await nextTask();
    if (this.holds) await beforePause?.();
    while (this.holds) await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.mode !== "pause") return this.mode;
    this.stepsOwed--;
    return "step";
  }
}

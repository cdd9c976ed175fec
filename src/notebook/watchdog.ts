import { ActiveRun, type Activity } from "./active-run";
import { Holds, type HoldStorage } from "./holds";
import type { Outcome } from "./run-cell";

/** Where the tables are in a worker, which can be ended. */
export interface Supervisor {
  ready(): Promise<unknown>;
  /** Replaces the engine by an empty one. */
  restart(): void;
  storage?: HoldStorage;
}

interface Listener {
  onActivity(id: string, activity: Activity | undefined): void;
  /** `restarted` means that every table is gone. */
  onAbandoned(id: string, restarted: boolean): void;
}

const NOTICED_AFTER_MS = 600;
const LONG_MS = 2500;
const STOPPED = { status: "stopped", message: "Stopped. Edit the cell, or run it again." } as const;
const CUT_SHORT = {
  status: "stopped",
  message: "This cell was still running when the page closed, so it was not started again.",
} as const;

/** Watches the cell at work, ends its run when that is called for, and keeps such cells from running again. */
export class Watchdog {
  private readonly holds: Holds;
  private active?: { run: ActiveRun; signatures: string[] };

  constructor(
    private readonly listener: Listener,
    private readonly supervisor?: Supervisor,
  ) {
    this.holds = new Holds(supervisor?.storage);
  }

  /** What a cell shows in place of running, if it is held. */
  heldOutcome(id: string, signatures: string[]): Outcome | undefined {
    const hold = this.holds.on(id, signatures);
    return hold && { status: hold.status, message: hold.message, held: true, output: {} };
  }

  release(id: string): void {
    this.holds.set(id, undefined);
  }

  begin(id: string, key: string, signatures: string[]): ActiveRun {
    const ready = this.supervisor?.ready() ?? Promise.resolve();
    const run = new ActiveRun(id, key, ready, (activity) => this.listener.onActivity(id, activity));
    this.active = { run, signatures };
    run.after(NOTICED_AFTER_MS, () => run.show());
    // Written ahead, as a tab that crashes gets no last word. A load does end, so it may start again.
    run.after(LONG_MS, () => run.isLoading || this.holds.leaveForNextPage(id, { ...CUT_SHORT, signatures }));
    return run;
  }

  finish(run: ActiveRun): void {
    run.end();
    this.active = undefined;
    this.holds.leaveForNextPage(run.id);
    this.listener.onActivity(run.id, undefined);
  }

  /** Tells whether the cell was at work. */
  stop(id: string): boolean {
    if (this.active?.run.id !== id) return false;
    const { run, signatures } = this.active;
    this.holds.set(id, { ...STOPPED, signatures });
    run.cancel();
    if (run.isLoading) run.after(LONG_MS, () => this.abandon(run));
    else this.abandon(run);
    return true;
  }

  /** Tells whether a cell was at work. */
  engineLost(message: string): boolean {
    if (!this.active) return false;
    const { run, signatures } = this.active;
    if (!run.isCancelled) this.holds.set(run.id, { status: "error", message, signatures });
    run.abandon();
    return true;
  }

  /** A restart costs rebuilding every table, so a run that nobody wants gets as long as that would take. */
  leaveUnless(isWanted: (run: ActiveRun) => boolean, rebuildingMs: number): void {
    const run = this.active?.run;
    if (!run || isWanted(run)) return;
    if (run.isLoading) run.cancel();
    run.after(Math.max(LONG_MS, rebuildingMs) - run.age, () => isWanted(run) || this.abandon(run));
  }

  private abandon(run: ActiveRun) {
    const restarts = run.holdsEngine;
    if (restarts) {
      if (!this.supervisor) return;
      this.supervisor.restart();
    }
    run.abandon();
    this.listener.onAbandoned(run.id, restarts);
  }
}

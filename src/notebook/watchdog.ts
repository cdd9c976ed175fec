import { ActiveRun, type Activity } from "./active-run";
import { Holds, type HoldStorage } from "./holds";
import type { Outcome } from "./run-cell";

/** Controls the table engine where that runs in a worker, which can be terminated. */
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

/**
 * Watches the running cell, and ends its run when the user stops it or nobody needs it. A stopped cell is kept from
 * running again.
 */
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
    // A long run is recorded as cut short in advance, because a tab that crashes has no chance to record it. Loading a
    // file always ends, so that may start again after a reload.
    run.after(LONG_MS, () => run.isLoading || this.holds.leaveForNextPage(id, { ...CUT_SHORT, signatures }));
    return run;
  }

  finish(run: ActiveRun): void {
    run.end();
    this.active = undefined;
    this.holds.leaveForNextPage(run.id);
    this.listener.onActivity(run.id, undefined);
  }

  /** Stops the cell, and returns whether it was running. */
  stop(id: string): boolean {
    if (this.active?.run.id !== id) return false;
    const { run, signatures } = this.active;
    this.holds.set(id, { ...STOPPED, signatures });
    run.cancel();
    if (run.isLoading) run.after(LONG_MS, () => this.abandon(run));
    else this.abandon(run);
    return true;
  }

  /** Returns whether a cell was running when the engine was lost. */
  engineLost(message: string): boolean {
    if (!this.active) return false;
    const { run, signatures } = this.active;
    if (!run.isCancelled) this.holds.set(run.id, { status: "error", message, signatures });
    run.abandon();
    return true;
  }

  /**
   * Abandons the present run if it is no longer wanted. That may restart the engine and rebuild every table, so the run
   * first gets as long to finish as the rebuilding would take.
   */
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

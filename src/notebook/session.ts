import { sum } from "../numeric/summary";
import type { TableInfo } from "../tables/types";
import type { ActiveRun, Activity } from "./active-run";
import type { CellOutput } from "./cells/kind";
import type { Cell } from "./cells/registry";
import { dependencyGraph, describeCycle, withDependents, type Dependencies } from "./dependencies";
import type { Notebook } from "./notebook";
import { runCell, tablesOf, type Engines, type Outcome } from "./run-cell";
import { signatureOf } from "./signature";
import { wantedRuns, type Wanted } from "./wanted-runs";
import { Watchdog, type Supervisor } from "./watchdog";

export interface CellState<Output extends CellOutput = CellOutput> extends Omit<Outcome, "status"> {
  output: Output;
  /** While this is `running`, the other fields are still those of the previous run. */
  status: Outcome["status"] | "running";
  /** Short for `output.table`. */
  table?: TableInfo;
  /** Changes with each run, so that components which cache rows know to fetch them again. */
  revision: number;
  /** The signature of the cell as it is now. A trained model with another signature is stale. */
  signature: string;
  /** Set while this cell is running, once the run has lasted long enough to be worth showing. */
  activity?: Activity;
}

export const NOT_RUN: CellState = { status: "running", output: {}, revision: 0, signature: "" };

/** Keeps the engine's tables, and each cell's state, in step with a notebook. */
export class Session {
  /** By cell id. */
  readonly states = new Map<string, CellState>();
  private readonly done = new Map<string, { key: string; name: string; outcome: Outcome; took: number }>();
  private readonly watchdog: Watchdog;
  private latest?: { notebook: Notebook; graph: Dependencies; wanted: Map<Cell, Wanted> };
  private queue = Promise.resolve();
  private revision = 0;

  constructor(
    private readonly engines: Engines,
    private readonly onChange: () => void = () => {},
    supervisor?: Supervisor,
  ) {
    this.watchdog = new Watchdog(
      { onActivity: this.showActivity.bind(this), onAbandoned: this.recover.bind(this) },
      supervisor,
    );
  }

  /** Reruns what has changed. A later call cuts this one short. */
  update(notebook: Notebook): Promise<void> {
    const graph = dependencyGraph(notebook.cells);
    const plan = (this.latest = { notebook, graph, wanted: wantedRuns(notebook, graph) });
    for (const [cell, { signature, key }] of plan.wanted) {
      if (this.done.get(cell.id)?.key === key) continue;
      this.states.set(cell.id, { ...(this.states.get(cell.id) ?? NOT_RUN), status: "running", signature });
    }
    const rebuilding = sum([...this.done.values()].map(({ took }) => took));
    this.watchdog.leaveUnless((run) => this.isWanted(run), rebuilding);
    this.onChange();
    this.queue = this.queue.then(() => this.catchUp(plan));
    return this.queue;
  }

  /** Resolves once no cell is running. */
  async settled(): Promise<void> {
    for (let awaited; awaited !== this.queue;) await (awaited = this.queue);
  }

  /** Ends a cell's run. It stays stopped until it is edited or run again. */
  stop(id: string): void {
    if (this.watchdog.stop(id)) this.refresh();
  }

  runAgain(id: string): void {
    this.watchdog.release(id);
    for (const each of this.withDependents(id)) this.outdate(each);
    this.refresh();
  }

  withDependents(id: string): Set<string> {
    return this.latest ? withDependents(this.latest.graph, id) : new Set([id]);
  }

  /**
   * Rebuilds the tables after the engine has died. If a cell was running, it is held with `message`, and this returns
   * true.
   */
  engineLost(message: string): boolean {
    const wasAtWork = this.watchdog.engineLost(message);
    this.done.clear();
    this.refresh();
    return wasAtWork;
  }

  private refresh() {
    if (this.latest) void this.update(this.latest.notebook);
  }

  private outdate(id: string) {
    const last = this.done.get(id);
    if (last) last.key = "";
  }

  private isWanted(run: ActiveRun) {
    return [...this.latest!.wanted].some(([{ id }, { key }]) => id === run.id && key === run.key);
  }

  private recover(abandoned: string, restarted: boolean) {
    if (restarted) this.done.clear();
    this.outdate(abandoned);
    this.refresh();
  }

  private async catchUp(plan: NonNullable<Session["latest"]>) {
    if (plan !== this.latest) return;
    await this.forgetRemoved(plan.notebook);
    for (const cell of plan.graph.order) {
      if (plan !== this.latest) return;
      const wanted = plan.wanted.get(cell)!;
      const upToDate = this.done.get(cell.id)?.key === wanted.key;
      if (!upToDate) await this.run(cell, wanted, plan.graph, plan.notebook);
      if (plan !== this.latest) return;
      if (upToDate && this.states.get(cell.id)?.status !== "running") continue;
      const { outcome } = this.done.get(cell.id)!;
      this.states.set(cell.id, {
        ...outcome,
        table: outcome.output.table,
        revision: ++this.revision,
        signature: wanted.signature,
      });
      this.onChange();
    }
  }

  private async run(cell: Cell, { key, signature }: Wanted, graph: Dependencies, notebook: Notebook) {
    const signatures = [signature, signatureOf(cell, new Map(), notebook)];
    const cycle = graph.cycles.get(cell);
    let outcome = this.watchdog.heldOutcome(cell.id, signatures);
    let took = 0;
    if (cycle) outcome = { status: "error", message: describeCycle(cycle), output: {} };
    else if (!outcome) {
      const inputs = new Map(
        graph.inputs.get(cell)!.map((input) => [input, this.done.get(input.id)!.outcome]),
      );
      const run = this.watchdog.begin(cell.id, key, signatures);
      const engines = {
        ...this.engines,
        tables: run.watching(this.engines.tables),
        abandoned: run.abandoned,
      };
      outcome = await Promise.race([runCell(cell, inputs, notebook, engines), run.abandoned]);
      took = run.age;
      this.watchdog.finish(run);
      if (!outcome || run.isAbandoned) return;
      // A cancelled run counts as out of date. An update always follows a cancellation, and decides whether the cell
      // runs again.
      if (run.isCancelled) key = "";
    }
    if (tablesOf(outcome.output).length === 0) await this.dropTables(cell.id);
    this.done.set(cell.id, { key, name: cell.name, outcome, took });
  }

  private showActivity(id: string, activity: Activity | undefined) {
    if (!activity && !this.states.get(id)?.activity) return;
    this.states.set(id, { ...(this.states.get(id) ?? NOT_RUN), activity });
    this.onChange();
  }

  /** A query must not find the table of a cell that has gone or has another name. */
  private async forgetRemoved({ cells }: Notebook) {
    const names = new Map(cells.map(({ id, name }) => [id, name]));
    for (const [id, { name }] of this.done) {
      if (names.get(id) === name) continue;
      await this.dropTables(id);
      this.done.delete(id);
    }
    for (const id of this.states.keys()) {
      if (!this.latest!.notebook.cells.some((cell) => cell.id === id)) this.states.delete(id);
    }
  }

  private async dropTables(id: string) {
    const last = this.done.get(id);
    // An engine that cannot drop has lost its tables anyway, and the next run reports that.
    if (last && tablesOf(last.outcome.output).length > 0)
      await this.engines.tables.drop(last.name).catch(() => {});
  }
}

import type { TableInfo } from "../tables/types";
import type { Cell } from "./cells/registry";
import { dependencyGraph, describeCycle, type Graph } from "./graph";
import { nameKey } from "./names";
import type { Notebook } from "./notebook";
import { runCell, tablesOf, type Engines, type Outcome } from "./run-cell";
import { signatureOf } from "./signature";

export interface CellState extends Omit<Outcome, "status"> {
  /** While `running`, the rest is still that of the run before. */
  status: Outcome["status"] | "running";
  /** Short for `output.table`. */
  table?: TableInfo;
  /** Changes with each run, for what caches rows. */
  revision: number;
  /** Of the cell as it stands; a trained model with another one is stale. */
  signature: string;
}

export const NOT_RUN: CellState = { status: "running", output: {}, revision: 0, signature: "" };

interface Wanted {
  signature: string;
  /** The signature, and all else that calls for a rerun: names, and the cell's trained model. */
  key: string;
}

function wantedRuns(notebook: Notebook, graph: Graph): Map<Cell, Wanted> {
  const wanted = new Map<Cell, Wanted>();
  const yields = new Map<string, string>();
  for (const cell of graph.order) {
    const signature = signatureOf(cell, yields, notebook);
    const yielded = signature + (notebook.trained.get(cell.id)?.id ?? "");
    yields.set(nameKey(cell.name), yielded);
    const inputNames = graph.inputs.get(cell)!.map(({ name }) => name);
    wanted.set(cell, {
      signature,
      key: [yielded, cell.name, graph.cycles.has(cell), ...inputNames].join("/"),
    });
  }
  return wanted;
}

/** Keeps the engine's tables, and each cell's state, in step with a notebook. */
export class Session {
  /** By cell id. */
  readonly states = new Map<string, CellState>();
  private readonly done = new Map<string, { key: string; name: string; outcome: Outcome }>();
  private latest?: Notebook;
  private queue = Promise.resolve();
  private revision = 0;

  constructor(
    private readonly engines: Engines,
    private readonly onChange: () => void = () => {},
  ) {}

  /** Reruns what has changed. A later call cuts this one short, after the cell that is running. */
  update(notebook: Notebook): Promise<void> {
    this.latest = notebook;
    const graph = dependencyGraph(notebook.cells);
    const wanted = wantedRuns(notebook, graph);
    for (const [cell, { signature, key }] of wanted) {
      if (this.done.get(cell.id)?.key === key) continue;
      this.states.set(cell.id, { ...(this.states.get(cell.id) ?? NOT_RUN), status: "running", signature });
    }
    this.onChange();
    this.queue = this.queue.then(() => this.catchUp(notebook, graph, wanted));
    return this.queue;
  }

  /** Resolves once no cell is running. */
  async settled(): Promise<void> {
    for (let awaited; awaited !== this.queue;) await (awaited = this.queue);
  }

  private async catchUp(notebook: Notebook, graph: Graph, wanted: Map<Cell, Wanted>) {
    if (notebook !== this.latest) return;
    await this.forgetRemoved(notebook);
    for (const cell of graph.order) {
      const { signature, key } = wanted.get(cell)!;
      const upToDate = this.done.get(cell.id)?.key === key;
      if (!upToDate)
        this.done.set(cell.id, { key, name: cell.name, outcome: await this.run(cell, graph, notebook) });
      if (notebook !== this.latest) return;
      if (upToDate && this.states.get(cell.id)?.status !== "running") continue;
      const { outcome } = this.done.get(cell.id)!;
      this.states.set(cell.id, {
        ...outcome,
        table: outcome.output.table,
        revision: ++this.revision,
        signature,
      });
      this.onChange();
    }
  }

  private async run(cell: Cell, graph: Graph, notebook: Notebook): Promise<Outcome> {
    const cycle = graph.cycles.get(cell);
    const inputs = cycle ? [] : graph.inputs.get(cell)!;
    const outcomes = new Map(inputs.map((input) => [input, this.done.get(input.id)!.outcome]));
    const outcome: Outcome = cycle
      ? { status: "error", message: describeCycle(cycle), output: {} }
      : await runCell(cell, outcomes, notebook, this.engines);
    if (tablesOf(outcome.output).length === 0) await this.dropTables(cell.id);
    return outcome;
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
      if (!this.latest!.cells.some((cell) => cell.id === id)) this.states.delete(id);
    }
  }

  private async dropTables(id: string) {
    const last = this.done.get(id);
    // An engine that cannot drop has lost its tables anyway, and the next run reports that.
    if (last && tablesOf(last.outcome.output).length > 0)
      await this.engines.tables.drop(last.name).catch(() => {});
  }
}

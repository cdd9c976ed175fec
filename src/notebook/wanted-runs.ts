import type { Cell } from "./cells/registry";
import type { Dependencies } from "./dependencies";
import { nameKey } from "./names";
import type { Notebook } from "./notebook";
import { signatureOf } from "./signature";

export interface Wanted {
  signature: string;
  /** The signature, and all else that calls for a rerun: names, and the cell's trained model and decision. */
  key: string;
}

export function wantedRuns(notebook: Notebook, graph: Dependencies): Map<Cell, Wanted> {
  const wanted = new Map<Cell, Wanted>();
  const yields = new Map<string, string>();
  for (const cell of graph.order) {
    const signature = signatureOf(cell, yields, notebook);
    const decision = "decision" in cell && cell.decision ? JSON.stringify(cell.decision) : "";
    const yielded = signature + (notebook.trained.get(cell.id)?.id ?? "") + decision;
    yields.set(nameKey(cell.name), yielded);
    const inputNames = graph.inputs.get(cell)!.map(({ name }) => name);
    wanted.set(cell, {
      signature,
      key: [yielded, cell.name, graph.cycles.has(cell), ...inputNames].join("/"),
    });
  }
  return wanted;
}

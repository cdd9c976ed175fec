import { useMemo } from "react";
import { create } from "zustand";
import { sameName } from "../../notebook/names";
import { tablesOf } from "../../notebook/run-cell";
import { NOT_RUN, Session, type CellState } from "../../notebook/session";
import type { ModelFile } from "../../runtime/format";
import type { TableInfo } from "../../tables/types";
import { graph } from "../engine/graph";
import { math } from "../engine/math";
import { predict } from "../engine/predict";
import { bareTables, recoverTablesWith, restartTables, startTables } from "../engine/tables";
import { useNotebook } from "./notebook";

/** By cell id. */
export const useCellStates = create<{ states: ReadonlyMap<string, CellState> }>(() => ({
  states: new Map(),
}));

const HOLDS_KEY = "modelpad-stopped-cells";

export const session: Session = new Session(
  { tables: bareTables, predict, math, graph },
  () => useCellStates.setState({ states: new Map(session.states) }),
  {
    ready: () => startTables().ready,
    restart: restartTables,
    storage: {
      read: () => localStorage.getItem(HOLDS_KEY),
      write: (text) => localStorage.setItem(HOLDS_KEY, text),
    },
  },
);

recoverTablesWith({ onDeath: (message) => session.engineLost(message), rebuilt: () => session.settled() });

useNotebook.subscribe(({ notebook }, before) => {
  if (notebook !== before.notebook) void session.update(notebook);
});

export const useCellState = (id: string) => useCellStates(({ states }) => states.get(id) ?? NOT_RUN);

function useYields<Item>(pick: (name: string, state: CellState) => Item[], exceptId?: string): Item[] {
  const cells = useNotebook(({ notebook }) => notebook.cells);
  const states = useCellStates((store) => store.states);
  return useMemo(
    () => cells.flatMap(({ id, name }) => (id === exceptId ? [] : pick(name, states.get(id) ?? NOT_RUN))),
    [cells, states, pick, exceptId],
  );
}

const pickTables = (_name: string, { output }: CellState) => tablesOf(output);
const pickModels = (name: string, { output }: CellState) =>
  output.model || output.job
    ? [{ name, model: output.model, graph: (output.job?.model ?? output.model?.predictor.kind) === "gnn" }]
    : [];

/** The tables that cells yield, in the order of the page. */
export const useTables = (exceptId?: string): TableInfo[] => useYields(pickTables, exceptId);

export const useTable = (name: string) => useTables().find((table) => sameName(table.name, name));

/** The cells that yield a model, or will once trained. `graph` is whether it predicts on graphs. */
export const useModels = (): { name: string; model?: ModelFile; graph: boolean }[] => useYields(pickModels);

const pickGraphs = (name: string, { output: { graph } }: CellState) => (graph ? [{ name, graph }] : []);

/** The cells that yield a graph. */
export const useGraphs = (exceptId?: string) => useYields(pickGraphs, exceptId);

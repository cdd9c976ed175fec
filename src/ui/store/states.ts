import { startTransition, useEffect, useRef, useState } from "react";
import { create } from "zustand";
import { shallow } from "zustand/shallow";
import { sameName } from "../../notebook/names";
import { tablesOf } from "../../notebook/run-cell";
import { NOT_RUN, Session, type CellState } from "../../notebook/session";
import type { ModelFile } from "../../runtime/format";
import type { TableInfo } from "../../tables/types";
import { cluster } from "../engine/cluster";
import { graph } from "../engine/graph";
import { math } from "../engine/math";
import { predict } from "../engine/predict";
import { bareTables, recoverTablesWith, restartTables, startTables } from "../engine/tables";
import { afterPress } from "./after-press";
import { currentNotebook, useNotebook } from "./notebook";

/** By cell id. */
export const useCellStates = create<{ states: ReadonlyMap<string, CellState> }>(() => ({
  states: new Map(),
}));

const HOLDS_KEY = "modelpad-stopped-cells";

export const session: Session = new Session(
  { tables: bareTables, predict, math, graph, cluster },
  afterPress(() => useCellStates.setState({ states: new Map(session.states) })),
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

type Picker<Item> = (name: string, state: CellState) => Item[];

/**
 * Collects what the cells yield. The asking cell and all that depend on it are left out, because reading one of those
 * would make a cycle.
 */
function yieldsOf<Item>(pick: Picker<Item>, askerId?: string): Item[] {
  const leftOut = askerId === undefined ? undefined : session.withDependents(askerId);
  return currentNotebook().cells.flatMap(({ id, name }) =>
    leftOut?.has(id) ? [] : pick(name, useCellStates.getState().states.get(id) ?? NOT_RUN),
  );
}

/** Most editors list what other cells yield, so one run could redraw them all. A transition spreads that over frames. */
function useYields<Item>(pick: Picker<Item>, askerId?: string): Item[] {
  const [items, setItems] = useState(() => yieldsOf(pick, askerId));
  const latest = useRef(items);
  useEffect(() => {
    function refresh() {
      const [before, now] = [latest.current, yieldsOf(pick, askerId)];
      if (now.length === before.length && now.every((item, at) => shallow(item, before[at]))) return;
      latest.current = now;
      startTransition(() => setItems(now));
    }
    refresh();
    // Subscribing to the states is enough, because every change of the notebook changes them too.
    return useCellStates.subscribe(refresh);
  }, [pick, askerId]);
  return items;
}

const pickTables = (_name: string, { output }: CellState) => tablesOf(output);
const pickModels = (name: string, { output }: CellState) => [
  ...(output.model || output.job
    ? [{ name, model: output.model, graph: (output.job?.model ?? output.model?.predictor.kind) === "gnn" }]
    : []),
  ...(output.partModels ?? []).map((part) => ({ ...part, graph: false })),
];

/** The tables that cells yield, in the order of the page. */
export const useTables = (askerId?: string): TableInfo[] => useYields(pickTables, askerId);

export const useTable = (name: string) =>
  useCellStates(() => yieldsOf(pickTables).find((table) => sameName(table.name, name)));

/** The cells that yield a model, or will once trained. `graph` is whether it predicts on graphs. */
export const useModels = (): { name: string; model?: ModelFile; graph: boolean }[] => useYields(pickModels);

const pickGraphs = (name: string, { output: { graph } }: CellState) => (graph ? [{ name, graph }] : []);

/** The cells that yield a graph. */
export const useGraphs = (askerId?: string) => useYields(pickGraphs, askerId);

const pickLinkages = (name: string, { output: { linkage } }: CellState) =>
  linkage ? [{ name, linkage }] : [];

/** The cells that say how tables link. */
export const useLinkages = (askerId?: string) => useYields(pickLinkages, askerId);

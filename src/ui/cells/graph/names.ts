import { useMemo } from "react";
import { sameName } from "../../../notebook/names";
import type { Graph } from "../../../runtime/graph/graph";
import { useNotebook } from "../../store/notebook";
import { useTables } from "../../store/states";

export type Values = Record<string, unknown>;

/** What a field may name, by the `input` of its schema. */
export interface Names {
  choices(input: string, values: Values): string[];
  /**
   * Whether a field may also name something that is not listed. The graph at hand may lack a name because its run
   * failed, or because only an earlier step has it.
   */
  isOpen(input: string): boolean;
}

export function useNames(cellId: string, graph: Graph | undefined): Names {
  const tables = useTables(cellId);
  const cells = useNotebook(({ notebook }) => notebook.cells);
  return useMemo(() => {
    const cellsOf = (kind: string) =>
      cells.filter((cell) => cell.kind === kind && cell.id !== cellId).map(({ name }) => name);
    const columnsOf = (values: Values): string[] =>
      typeof values.table === "string"
        ? (tables
            .find(({ name }) => sameName(name, values.table as string))
            ?.columns.map(({ name }) => name) ?? [])
        : [values.edges, values.nodes].flatMap((list) =>
            Array.isArray(list) ? list.flatMap(columnsOf) : [],
          );
    const { nodes = [], edges = [] } = graph ?? {};
    const lists: Record<string, (values: Values) => string[]> = {
      table: () => tables.map(({ name }) => name),
      column: columnsOf,
      columns: columnsOf,
      graph: () => cellsOf("graph"),
      keys: () => [...cellsOf("keys"), ...cellsOf("question")],
      nodeType: () => nodes.map(({ type }) => type),
      relation: () => edges.map(({ relation }) => relation),
      attribute: () =>
        [...nodes, ...edges, ...(graph?.graphs ? [graph.graphs] : [])].flatMap((set) =>
          set.attributes.map(({ name }) => name),
        ),
    };
    return {
      choices: (input, values) => [...new Set(lists[input]?.(values))],
      isOpen: (input) => !["table", "column", "columns", "graph", "keys"].includes(input),
    };
  }, [cells, cellId, tables, graph]);
}

import type { ModelCell } from "../../../../notebook/cells/model";

/** What the cells of a net and of a graph net have in common. */
export interface NetProps {
  cell: Pick<ModelCell, "id" | "name" | "params" | "view" | "startFrom">;
  update(changes: Partial<Pick<ModelCell, "params" | "view">>, mergeKey?: string): void;
}

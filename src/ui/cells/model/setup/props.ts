import type { ModelCell } from "../../../../notebook/cells/model";
import type { setupFields } from "../../../../notebook/cells/setup-fields";

type Setup = Pick<ModelCell, keyof typeof setupFields>;

/** For the fields that a model and a comparison share. */
export interface SetupProps {
  cell: Setup & { id: string; model?: string };
  update(changes: Partial<Setup>, mergeKey?: string): void;
}

type Columns = Pick<Setup, "features" | "categories" | "encodings">;

/** For the choice of columns, which clustering shares too. */
export interface ColumnsProps {
  cell: Columns & Partial<Pick<Setup, "target" | "task">>;
  update(changes: Columns): void;
}

/** The same without the table, which a graph net shares too. */
export interface LearningProps {
  cell: Omit<SetupProps["cell"], "table">;
  update(changes: Partial<Omit<Setup, "table" | "target">>, mergeKey?: string): void;
}

import {
  Brain,
  ChartScatter,
  Code,
  ListFilter,
  Package,
  Sparkles,
  Table2,
  Type,
  type LucideIcon,
} from "lucide-react";
import { lazy, type ComponentType } from "react";
import type { Cell } from "../../notebook/cells/registry";
import type { CellViewProps } from "./props";

type EditorOf<C extends Cell> = ComponentType<CellViewProps<C>>;
type CellViews = { [C in Cell as C["kind"]]: { icon: LucideIcon; Editor: EditorOf<C> } };

/** An editor, and the libraries it needs, load when a cell of its kind is first shown. */
export const cellViews: CellViews = {
  data: { icon: Table2, Editor: lazy(() => import("./data/DataCell")) },
  steps: { icon: ListFilter, Editor: lazy(() => import("./steps/StepsCell")) },
  sql: { icon: Code, Editor: lazy(() => import("./sql/SqlCell")) },
  chart: { icon: ChartScatter, Editor: lazy(() => import("./chart/ChartCell")) },
  model: { icon: Brain, Editor: lazy(() => import("./model/ModelCell")) },
  predict: { icon: Sparkles, Editor: lazy(() => import("./predict/PredictCell")) },
  text: { icon: Type, Editor: lazy(() => import("./text/TextCell")) },
  imported: { icon: Package, Editor: lazy(() => import("./imported/ImportedCell")) },
};

export const editorOf = (cell: Cell) => cellViews[cell.kind].Editor as EditorOf<Cell>;

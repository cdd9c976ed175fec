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
import type { Cell, CellKindName } from "../../notebook/cells/registry";
import type { CellViewProps } from "./props";

type Editor = ComponentType<CellViewProps<Cell>>;
const modules = import.meta.glob<{ default: Editor }>("./*/*Cell.tsx");
const load = (path: string) => lazy(modules[path] ?? (async () => ({ default: () => null })));

export const cellViews: Record<CellKindName, { icon: LucideIcon; Editor: Editor }> = {
  data: { icon: Table2, Editor: load("./data/DataCell.tsx") },
  steps: { icon: ListFilter, Editor: load("./steps/StepsCell.tsx") },
  sql: { icon: Code, Editor: load("./sql/SqlCell.tsx") },
  chart: { icon: ChartScatter, Editor: load("./chart/ChartCell.tsx") },
  model: { icon: Brain, Editor: load("./model/ModelCell.tsx") },
  predict: { icon: Sparkles, Editor: load("./predict/PredictCell.tsx") },
  text: { icon: Type, Editor: load("./text/TextCell.tsx") },
  imported: { icon: Package, Editor: load("./imported/ImportedCell.tsx") },
};

export const editorOf = (cell: Cell) => cellViews[cell.kind].Editor;

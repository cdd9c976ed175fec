import {
  Brain,
  BrainCircuit,
  CalendarClock,
  ChartScatter,
  Code,
  Database,
  KeyRound,
  ListFilter,
  Network,
  PencilLine,
  Package,
  Shapes,
  Sigma,
  Sparkles,
  Table2,
  TrendingUp,
  Trophy,
  Type,
  Waypoints,
  type LucideIcon,
} from "lucide-react";
import { lazy, type ComponentType } from "react";
import { cellKinds, type Cell, type CellKindName } from "../../notebook/cells/registry";
import { clickHouseAddress } from "../store/queries";
import type { CellViewProps } from "./props";

type EditorOf<C extends Cell> = ComponentType<CellViewProps<C>>;
/** The rows of "Add a cell", in order. One without kinds is not shown. */
export const CELL_GROUPS = ["Tables", "Explore", "Models"] as const;
type CellGroup = (typeof CELL_GROUPS)[number];
type CellViews = { [C in Cell as C["kind"]]: { group: CellGroup; icon: LucideIcon; Editor: EditorOf<C> } };

/** An editor, and the libraries it needs, load when a cell of its kind is first shown. */
export const cellViews: CellViews = {
  data: { group: "Tables", icon: Table2, Editor: lazy(() => import("./data/DataCell")) },
  steps: { group: "Tables", icon: ListFilter, Editor: lazy(() => import("./steps/StepsCell")) },
  sql: { group: "Tables", icon: Code, Editor: lazy(() => import("./sql/SqlCell")) },
  clickhouse: { group: "Tables", icon: Database, Editor: lazy(() => import("./clickhouse/ClickHouseCell")) },
  typed: { group: "Tables", icon: PencilLine, Editor: lazy(() => import("./typed/TypedCell")) },
  keys: { group: "Tables", icon: KeyRound, Editor: lazy(() => import("./keys/KeysCell")) },
  question: { group: "Models", icon: CalendarClock, Editor: lazy(() => import("./question/QuestionCell")) },
  linked: { group: "Tables", icon: Network, Editor: lazy(() => import("./linked/LinkedCell")) },
  chart: { group: "Explore", icon: ChartScatter, Editor: lazy(() => import("./chart/ChartCell")) },
  cluster: { group: "Explore", icon: Shapes, Editor: lazy(() => import("./cluster/ClusterCell")) },
  math: { group: "Explore", icon: Sigma, Editor: lazy(() => import("./math/MathCell")) },
  graph: { group: "Explore", icon: Waypoints, Editor: lazy(() => import("./graph/GraphCell")) },
  model: { group: "Models", icon: Brain, Editor: lazy(() => import("./model/ModelCell")) },
  compare: { group: "Models", icon: Trophy, Editor: lazy(() => import("./compare/CompareCell")) },
  forecast: { group: "Models", icon: TrendingUp, Editor: lazy(() => import("./forecast/ForecastCell")) },
  gnn: { group: "Models", icon: BrainCircuit, Editor: lazy(() => import("./gnn/GnnCell")) },
  predict: { group: "Models", icon: Sparkles, Editor: lazy(() => import("./predict/PredictCell")) },
  text: { group: "Explore", icon: Type, Editor: lazy(() => import("./text/TextCell")) },
  imported: { group: "Models", icon: Package, Editor: lazy(() => import("./imported/ImportedCell")) },
};

export const ADDABLE_KINDS = (Object.keys(cellKinds) as CellKindName[])
  .filter((kind) => kind !== "imported")
  .filter((kind) => kind !== "clickhouse" || clickHouseAddress);

export const editorOf = (cell: Cell) => cellViews[cell.kind].Editor as EditorOf<Cell>;

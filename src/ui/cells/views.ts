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
import type { ComponentType } from "react";
import { cellKinds, type Cell, type CellKindName } from "../../notebook/cells/registry";
import { clickHouseAddress } from "../store/queries";
import { onDemand } from "./on-demand";
import type { CellViewProps } from "./props";

type EditorOf<C extends Cell> = ComponentType<CellViewProps<C>>;
/** The rows of "Add a cell", in order. One without kinds is not shown. */
export const CELL_GROUPS = ["Tables", "Explore", "Models"] as const;
type CellGroup = (typeof CELL_GROUPS)[number];

interface CellView<C extends Cell> {
  group: CellGroup;
  icon: LucideIcon;
  Editor: EditorOf<C>;
  /** Set if its editor has buttons of its own for training a model, so that the next steps need none. */
  offersModels?: boolean;
}

type CellViews = { [C in Cell as C["kind"]]: CellView<C> };

/** An editor, and the libraries it needs, load when a cell of its kind is first shown. */
export const cellViews: CellViews = {
  data: { group: "Tables", icon: Table2, Editor: onDemand(() => import("./data/DataCell")) },
  steps: { group: "Tables", icon: ListFilter, Editor: onDemand(() => import("./steps/StepsCell")) },
  sql: { group: "Tables", icon: Code, Editor: onDemand(() => import("./sql/SqlCell")) },
  clickhouse: {
    group: "Tables",
    icon: Database,
    Editor: onDemand(() => import("./clickhouse/ClickHouseCell")),
  },
  typed: { group: "Tables", icon: PencilLine, Editor: onDemand(() => import("./typed/TypedCell")) },
  keys: { group: "Tables", icon: KeyRound, Editor: onDemand(() => import("./keys/KeysCell")) },
  question: {
    group: "Models",
    icon: CalendarClock,
    Editor: onDemand(() => import("./question/QuestionCell")),
    offersModels: true,
  },
  linked: { group: "Tables", icon: Network, Editor: onDemand(() => import("./linked/LinkedCell")) },
  chart: { group: "Explore", icon: ChartScatter, Editor: onDemand(() => import("./chart/ChartCell")) },
  cluster: { group: "Explore", icon: Shapes, Editor: onDemand(() => import("./cluster/ClusterCell")) },
  math: { group: "Explore", icon: Sigma, Editor: onDemand(() => import("./math/MathCell")) },
  graph: { group: "Explore", icon: Waypoints, Editor: onDemand(() => import("./graph/GraphCell")) },
  model: { group: "Models", icon: Brain, Editor: onDemand(() => import("./model/ModelCell")) },
  compare: { group: "Models", icon: Trophy, Editor: onDemand(() => import("./compare/CompareCell")) },
  forecast: { group: "Models", icon: TrendingUp, Editor: onDemand(() => import("./forecast/ForecastCell")) },
  gnn: { group: "Models", icon: BrainCircuit, Editor: onDemand(() => import("./gnn/GnnCell")) },
  predict: { group: "Models", icon: Sparkles, Editor: onDemand(() => import("./predict/PredictCell")) },
  text: { group: "Explore", icon: Type, Editor: onDemand(() => import("./text/TextCell")) },
  imported: { group: "Models", icon: Package, Editor: onDemand(() => import("./imported/ImportedCell")) },
};

export const ADDABLE_KINDS = (Object.keys(cellKinds) as CellKindName[])
  .filter((kind) => kind !== "imported")
  .filter((kind) => kind !== "clickhouse" || clickHouseAddress);

export const editorOf = (cell: Cell) => cellViews[cell.kind].Editor as EditorOf<Cell>;

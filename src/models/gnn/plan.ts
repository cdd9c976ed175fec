import { columnNamed, graphCount, sizeOf, typeAt } from "../../graphs/parts/find";
import type { GnnSettings } from "../../nets/graph/settings";
import { sum } from "../../numeric/summary";
import { columnLength, type Column } from "../../runtime/column";
import type { Needs } from "../../runtime/encodings/kind";
import { InputError, quotedList } from "../../runtime/errors";
import type { Task } from "../../runtime/format";
import type { Level } from "../../runtime/graph/format";
import type { Attributed, Graph } from "../../runtime/graph/graph";
import { isAskedFor, planFeature, plannedWidth, type EncodingSpec } from "../features/choose-encoding";
import { taskFor } from "../features/plan";
import { reasonToLeaveOut } from "../features/usable";
import type { ColumnFacts, LeftOut, ModelPlan } from "../types";
import { splitColumns, type Validation } from "../validation/schema";
import { ROLES } from "../validation/split";
import { clockWarnings, mayBeLate } from "./clock";
import { factsOfColumn } from "./column-facts";
import { withEdgeNodes } from "./edge-nodes";
import { stoppedTables, withoutTables } from "./stopped";
import { edgeNodesFor, findSubjects, subjectColumn } from "./subjects";

export const LINK_TARGET = "link";

/**
 * No encoding may use the target. A node's inputs would then hold other nodes' targets, and message passing would carry
 * those back to them.
 */
const GRAPH_NEEDS: Needs = { inputs: "scaled", scaling: "sparse", withoutTarget: true };

export function graphNeeds({ shares, scaling }: Pick<GnnSettings, "shares" | "scaling">): Needs {
  if (shares || scaling === "none") return { ...GRAPH_NEEDS, scaling: "none" };
  return scaling === "robust" ? { ...GRAPH_NEEDS, scaling } : GRAPH_NEEDS;
}

export interface GnnSpec extends EncodingSpec {
  /** An attribute of nodes, edges or graphs. */
  target: string;
  /** In place of a target: the relation whose links to predict. */
  links?: string;
  /** The node types or relations to predict for. Left out: every type that has the target. */
  nodeTypes?: string[];
  /** Attributes, of whichever nodes, edges or graphs have them. Left out: every usable one. */
  features?: string[];
  task: Task | "auto";
  validation: Validation;
  params?: { otherTargets?: unknown };
}

/** The features of one node type, of one relation, or of the graphs. */
export interface OwnerPlan {
  count: number;
  features: ModelPlan["features"];
  sparse: string[];
  width: number;
  /** The width as planned. Fitting leaves it, so that a cell trains the net that it showed. */
  inputs: number;
}

export interface GnnPlan extends ModelPlan {
  level: Level;
  subjects: number[];
  /** For links, the place of their relation. */
  relation?: number;
  /** The node types and relations that are left out because their rows end early. */
  stopped: string[];
  /** The relations whose edges are learnt as nodes. All else in the plan is about the graph that this gives. */
  edgeNodes: string[];
  /** Set where each row has a neighbourhood of its own: of earlier rows, or of any. */
  neighbourhoods?: "past" | "any";
  trainingRows: number;
  warnings: string[];
  /** Where `hidesTarget`, the first feature is the target, which a node shows to others only. */
  nodes: (OwnerPlan & { type: string; relation?: string; timed: boolean; hidesTarget: boolean })[];
  relations: (OwnerPlan & { relation: string; source: number; target: number })[];
  graphs: OwnerPlan;
}

/** About how many rows will train. */
function trainingRowsOf(
  validation: Validation,
  rows: number,
  read: (name: string) => Column | undefined,
): number {
  const split = validation.kind === "column" ? read(validation.column) : undefined;
  if (split?.type !== "text") return rows;
  const trains = split.levels.map((level) => ROLES.train.test(level.trim()));
  return Math.min(rows, split.codes.filter((code) => trains[code]).length);
}

/** The graph that a plan is about. */
export const plannedGraph = (given: Graph, { stopped, edgeNodes }: Pick<GnnPlan, "stopped" | "edgeNodes">) =>
  withEdgeNodes(withoutTables(given, stopped), edgeNodes);

export function planGnn(spec: GnnSpec, given: Graph): GnnPlan {
  const stopped = stoppedTables(given, spec);
  const edgeNodes = edgeNodesFor(spec, withoutTables(given, stopped));
  const graph = plannedGraph(given, { stopped, edgeNodes });
  const found = findSubjects(spec, graph);
  const subjects = found.level === "node" ? found.subjects.map((type) => graph.nodes[type]) : [];
  const isPast = subjects.length > 0 && subjects.every(({ times }) => times);
  const neighbourhoods = isPast ? "past" : subjects.some(({ relation }) => relation) ? "any" : undefined;
  const owners = [...given.nodes, ...given.edges, ...graph.nodes, graph.graphs];
  const present = new Set(
    owners.flatMap((owner) =>
      [...(owner?.attributes ?? []), ...(owner?.sparse ?? [])].map(({ name }) => name),
    ),
  );
  const absent = [...(spec.features ?? []), ...splitColumns(spec.validation)].filter(
    (name) => !present.has(name),
  );
  if (absent.length > 0) throw new InputError(`The graph has no attribute ${quotedList(absent)}.`);

  const column = found.level === "link" ? undefined : subjectColumn(graph, found, spec.target);
  const target = column
    ? factsOfColumn(column)
    : { name: LINK_TARGET, type: "boolean" as const, missing: 0, distinct: 2 };
  const rows = column ? columnLength(column) - target.missing : 2 * graph.edges[found.relation!].from.length;
  const task = column ? taskFor(spec, [target], rows) : "classification";

  const barred = new Set(splitColumns(spec.validation).map((name) => name.toLowerCase()));
  const isTarget = (name: string) => !spec.links && name.toLowerCase() === spec.target.toLowerCase();
  const seesTargets = neighbourhoods !== undefined && spec.params?.otherTargets !== false;
  const wanted = spec.features && new Set(spec.features);
  const leftOut = new Map<string, LeftOut>();
  function planOwner(owner: Attributed | undefined, count: number): OwnerPlan {
    const isSubject = subjects.some((set) => set === owner);
    const time = isPast ? owner?.times?.column.name : undefined;
    // The target is not offered as a feature, because neighbours would pass it to each other. The target of an earlier
    // row may be used.
    const isOffered = ({ name }: { name: string }) =>
      !barred.has(name.toLowerCase()) &&
      (isTarget(name) ? seesTargets && time !== undefined && !isSubject : (wanted?.has(name) ?? true));
    function reasonAgainst(facts: ColumnFacts) {
      if (isAskedFor(spec, facts.name)) return undefined;
      if (facts.name === time && !isSubject) return "is the time, which is given as each row's age";
      if (wanted) return undefined;
      if (isPast && graph.hindsight?.measures.includes(facts.name))
        return "was measured on the whole graph, later rows included";
      if (isPast && !isSubject && mayBeLate(columnNamed(owner, facts.name)!, owner!, subjects))
        return "holds dates that may have been filled in later";
      return reasonToLeaveOut(facts, count);
    }
    const usable = (owner?.attributes ?? [])
      .filter(isOffered)
      .map(factsOfColumn)
      .filter((facts) => {
        const reason = reasonAgainst(facts);
        if (reason) leftOut.set(facts.name, { name: facts.name, reason });
        return !reason;
      });
    const sparse = owner?.sparse?.filter(isOffered) ?? [];
    const features = usable.map((facts) => planFeature(spec, facts, count));
    if (isSubject && seesTargets) {
      const facts = factsOfColumn(columnNamed(owner, spec.target)!);
      usable.unshift(facts);
      features.unshift(
        planFeature({ categories: task === "classification" ? [facts.name] : [] }, facts, count),
      );
    }
    const size = { rows: count, outcomes: 0 };
    const widths = usable.map((facts, at) => plannedWidth(features[at], facts, GRAPH_NEEDS, size));
    const width = sum([...widths, ...sparse.map(({ keys }) => keys.length)]);
    return { count, features, sparse: sparse.map(({ name }) => name), width, inputs: width };
  }
  const nodes = graph.nodes.map((set) => ({
    type: set.type,
    relation: set.relation,
    timed: isPast && set.times !== undefined,
    hidesTarget: seesTargets && subjects.includes(set),
    ...planOwner(set, sizeOf(set)),
  }));
  const relations = graph.edges.map((set) => ({
    relation: set.relation,
    source: typeAt(graph, set.source),
    target: typeAt(graph, set.target),
    ...planOwner(set, set.from.length),
  }));
  const graphs = planOwner(graph.graphs, graphCount(graph));

  const own =
    found.level === "graph" ? graphs : found.subjects.length === 1 ? nodes[found.subjects[0]] : undefined;
  const time = isPast ? subjects[0].times!.column.name : "";
  const plan: Omit<GnnPlan, "warnings"> = {
    ...found,
    stopped,
    ...(stopped.length > 0 && {
      notes: [
        `Left out ${quotedList(stopped)}, whose rows end well before those of other tables: the net would take that silence for news. Tick a column under Features to use it anyway.`,
      ],
    }),
    edgeNodes,
    neighbourhoods,
    nodes,
    relations,
    graphs,
    task,
    targets: [{ name: target.name, type: target.type }],
    features: own?.features.filter(({ name }) => !isTarget(name)) ?? [],
    ...(isPast && subjects.every((set) => columnNamed(set, time)) && { ties: { groups: [], times: [time] } }),
    leftOut: [...leftOut.values()],
    rows,
    trainingRows: trainingRowsOf(spec.validation, rows, (name) =>
      columnNamed(found.level === "graph" ? graph.graphs : subjects[0], name),
    ),
    inputs: own?.width ?? 0,
    outputs: task === "classification" ? target.distinct : 1,
    codes: { vocabularies: [], codedWidth: 0 },
  };
  return { ...plan, warnings: clockWarnings(graph, plan) };
}

import type { Column } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import { groupBy } from "../../runtime/graph/sparse-rows";
import { pick } from "../parts/columns";
import { chosenEdges, graphCount, sizeOf, textsOf, typeAt } from "../parts/find";
import { floatsAt } from "../parts/keep";
import { joinFloats, joinInts } from "../parts/pairs";
import { weightsOf } from "../parts/stack";

/** A graph whose nodes are numbered through, type after type. */
export interface Flat {
  size: number;
  from: Int32Array;
  to: Int32Array;
  weights: Float64Array;
}

function startsOf(graph: Graph): number[] {
  const starts = [0];
  for (const set of graph.nodes) starts.push(starts.at(-1)! + sizeOf(set));
  return starts;
}

export function flatten(
  graph: Graph,
  { relation, weighted }: { relation?: string; weighted?: boolean },
): Flat {
  const [sets, starts] = [chosenEdges(graph, relation), startsOf(graph)];
  const shifted = (nodes: Int32Array, type: string) => {
    const start = starts[typeAt(graph, type)];
    return start === 0 ? nodes : nodes.map((node) => node + start);
  };
  const from = joinInts(sets.map((set) => shifted(set.from, set.source)));
  const weights = weighted ? joinFloats(sets.map(weightsOf)) : new Float64Array(from.length).fill(1);
  return {
    size: starts.at(-1)!,
    from,
    to: joinInts(sets.map((set) => shifted(set.to, set.target))),
    weights,
  };
}

export function checkWeights(flat: Flat, least = 0): Flat {
  const bad = flat.weights.find((weight) => !Number.isFinite(weight) || weight < least);
  if (bad === undefined) return flat;
  throw new InputError(
    `An edge's weight is ${Number.isNaN(bad) ? "missing" : bad}, which this cannot use. Mend the weights, or turn off "Use weights".`,
  );
}

export const reversed = (flat: Flat): Flat => ({ ...flat, from: flat.to, to: flat.from });

export const bothWays = ({ size, from, to, weights }: Flat): Flat => ({
  size,
  from: joinInts([from, to]),
  to: joinInts([to, from]),
  weights: joinFloats([weights, weights]),
});

/** The edges out of node i are those from `offsets[i]` up to `offsets[i + 1]`. */
export function outEdges({ size, from, to, weights }: Flat) {
  const { offsets, order } = groupBy(from, size);
  return { offsets, targets: order.map((edge) => to[edge]), weights: floatsAt(weights, order) };
}

export function sumsBy(keys: Int32Array, size: number, values?: Float64Array): Float64Array {
  const sums = new Float64Array(size);
  for (let at = 0; at < keys.length; at++) sums[keys[at]] += values ? values[at] : 1;
  return sums;
}

/** Each edge's weight becomes the chance that a walk takes it. */
export function asChances(flat: Flat): Flat {
  const sums = sumsBy(checkWeights(flat).from, flat.size, flat.weights);
  return { ...flat, weights: flat.weights.map((weight, edge) => weight && weight / sums[flat.from[edge]]) };
}

/** Writes A x. */
export function multiply({ from, to, weights }: Flat, x: Float64Array, into: Float64Array): Float64Array {
  into.fill(0);
  for (let edge = 0; edge < from.length; edge++) into[from[edge]] += weights[edge] * x[to[edge]];
  return into;
}

/** Which of `count` graphs each node is in. */
export const membership = (graph: Graph) => ({
  count: graphCount(graph),
  of: joinInts(graph.nodes.map((set) => set.graph ?? new Int32Array(sizeOf(set)))),
});

export function byType(graph: Graph, columns: Column[]): Column[][] {
  const starts = startsOf(graph);
  return graph.nodes.map((set, type) => {
    const rows = new Int32Array(sizeOf(set)).map((_, node) => starts[type] + node);
    return columns.map((column) => pick(column, rows));
  });
}

/** Names nodes by id, after their graph and type where there are several. */
export function nodeNames(graph: Graph): (name: string, nodes: Int32Array) => Column {
  const graphs = graph.graphs && textsOf(graph.graphs.ids);
  const levels = graph.nodes.flatMap((set) =>
    textsOf(set.ids).map(
      (id, node) =>
        `${graphs ? `${graphs[set.graph![node]]}/` : ""}${graph.nodes.length > 1 ? `${set.type}/` : ""}${id}`,
    ),
  );
  return (name, codes) => ({ name, type: "text", codes, levels });
}

/** Classes numbered from 0 become the texts "1", "2", …, so that drawings and nets take them as kinds, not amounts. */
export function classColumn(name: string, codes: Int32Array): Column & { type: "text" } {
  const count = codes.reduce((most, code) => Math.max(most, code + 1), 0);
  return { name, type: "text", codes, levels: Array.from({ length: count }, (_, code) => String(code + 1)) };
}

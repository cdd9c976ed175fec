import { InputError } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import { countUp } from "../../runtime/graph/sparse-rows";
import { joinFloats, joinInts } from "../parts/pairs";
import { bothWays, checkWeights, flatten, sumsBy, type Flat } from "./flat";
import { largestEigenvalue } from "./lanczos";
import { matrixTable, summed } from "./matrix-table";
import type { Measured } from "./kind";
import type { AdjacencyMeasure } from "./kinds/adjacency";
import type { EigenvalueMeasure } from "./kinds/eigenvalue";
import type { IncidenceMeasure } from "./kinds/incidence";
import type { LaplacianMeasure } from "./kinds/laplacian";

const times = (flat: Flat, factor: number): Flat => ({
  ...flat,
  weights: flat.weights.map((weight) => weight * factor),
});

function plus(a: Flat, b: Flat): Flat {
  return {
    size: a.size,
    from: joinInts([a.from, b.from]),
    to: joinInts([a.to, b.to]),
    weights: joinFloats([a.weights, b.weights]),
  };
}

function diagonal(weights: Float64Array): Flat {
  const nodes = countUp(weights.length);
  return { size: nodes.length, from: nodes, to: nodes, weights };
}

/** L = D - A with the out-degrees in D, or D^-½ L D^-½, in which a node without edges out has zeros. */
function laplacianOf(flat: Flat, normalised: boolean): Flat {
  const degrees = sumsBy(checkWeights(flat, normalised ? 0 : -Infinity).from, flat.size, flat.weights);
  const plain = summed(plus(diagonal(degrees), times(flat, -1)));
  if (!normalised) return plain;
  return {
    ...plain,
    weights: plain.weights.map(
      (value, at) => value / (Math.sqrt(degrees[plain.from[at]] * degrees[plain.to[at]]) || Infinity),
    ),
  };
}

/** (A + Aᵀ) / 2, whose eigenvalues are real. */
function undirected(flat: Flat) {
  const own = summed(checkWeights(flat, -Infinity));
  const matrix = summed(times(bothWays(own), 0.5));
  const changed = summed(plus(matrix, times(own, -1))).from.length > 0;
  return {
    matrix,
    notes: changed ? ["The graph is directed, so each edge counts half in each direction."] : [],
  };
}

export function adjacency(spec: AdjacencyMeasure, graph: Graph): Measured {
  return matrixTable("adjacency", graph, checkWeights(flatten(graph, spec), -Infinity), spec.layout);
}

export function incidence(spec: IncidenceMeasure, graph: Graph): Measured {
  const flat = flatten(graph, spec);
  const edges = countUp(flat.from.length);
  const starts = { ...flat, to: edges };
  const ends = { ...flat, from: flat.to, to: edges };
  const entries =
    spec.direction === "in" ? ends : spec.direction === "out" ? starts : plus(times(starts, -1), ends);
  return matrixTable("incidence", graph, entries, spec.layout, edges.length);
}

export function laplacian(spec: LaplacianMeasure, graph: Graph): Measured {
  const flat = flatten(graph, spec);
  if (spec.form === "plain") return matrixTable("laplacian", graph, laplacianOf(flat, false), spec.layout);
  if (spec.form === "normalised")
    return matrixTable("normalised_laplacian", graph, laplacianOf(flat, true), spec.layout);
  const { matrix, notes } = undirected(flat);
  const normalised = laplacianOf(matrix, true);
  const largest = largestEigenvalue(normalised);
  if (largest.value <= 0)
    throw new InputError("No edge joins two nodes, so there is nothing to scale by. Choose another form.");
  const scaled = plus(times(normalised, 2 / largest.value), diagonal(new Float64Array(flat.size).fill(-1)));
  const table = matrixTable("scaled_laplacian", graph, scaled, spec.layout);
  return { ...table, notes: [...notes, ...largest.notes, ...(table.notes ?? [])] };
}

export function eigenvalue(spec: EigenvalueMeasure, graph: Graph): Measured {
  const { matrix, notes } = undirected(flatten(graph, spec));
  const largest = largestEigenvalue(
    spec.of === "adjacency" ? matrix : laplacianOf(matrix, spec.of === "normalised"),
  );
  return { facts: { largest_eigenvalue: largest.value }, notes: [...notes, ...largest.notes] };
}

import { numberColumn } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import { totalNodes } from "../parts/find";
import { checkSize } from "../parts/limit";
import { asChances, byType, checkWeights, flatten, outEdges, reversed, type Flat } from "./flat";
import { checkEntries, matrixTable, MAX_DENSE, summed } from "./matrix-table";
import type { Measured } from "./kind";
import type { DiffusionMeasure } from "./kinds/diffusion";
import type { KHopMeasure } from "./kinds/k-hop";
import type { RandomWalkMeasure } from "./kinds/random-walk";

const MAX_VISITS = 2e9;
const MAX_RETURNS = 200_000_000;
const MIN_WHEN_LARGE = 0.001;

/** A vector that knows where it was written, so that work on it follows its entries and not its length. */
class Spread {
  readonly values: Float64Array;
  readonly nodes: number[] = [];
  private readonly held: Uint8Array;

  constructor(size: number) {
    this.values = new Float64Array(size);
    this.held = new Uint8Array(size);
  }

  add(node: number, value: number): this {
    if (!this.held[node]) this.nodes.push(node);
    this.held[node] = 1;
    this.values[node] += value;
    return this;
  }

  clear(): this {
    for (const node of this.nodes) this.values[node] = this.held[node] = 0;
    this.nodes.length = 0;
    return this;
  }
}

/** Gives a function that sends an amount along a node's edges, and says how many those are. */
function senderOf(flat: Flat, advice: string) {
  const { offsets, targets, weights } = outEdges(summed(flat));
  let visits = 0;
  return (node: number, amount: number, into: Spread) => {
    const count = offsets[node + 1] - offsets[node];
    if ((visits += count) > MAX_VISITS)
      throw new InputError(
        `The walks spread over too much of the graph. ${advice}, or take a subgraph first.`,
      );
    for (let at = offsets[node]; at < offsets[node + 1]; at++) into.add(targets[at], amount * weights[at]);
    return count;
  };
}

class Walker {
  at: Spread;
  private spare: Spread;
  private readonly send: ReturnType<typeof senderOf>;

  constructor(flat: Flat, advice: string) {
    this.at = new Spread(flat.size);
    this.spare = new Spread(flat.size);
    this.send = senderOf(flat, advice);
  }

  step(leaves?: (node: number) => boolean): void {
    const [last, next] = [this.at, this.spare.clear()];
    for (const node of last.nodes) if (!leaves || leaves(node)) this.send(node, last.values[node], next);
    this.at = next;
    this.spare = last;
  }
}

function rowByRow(size: number, smallest: number, rowOf: (node: number) => Spread): Flat {
  const [from, to, weights]: number[][] = [[], [], []];
  for (let row = 0; row < size; row++) {
    const { nodes, values } = rowOf(row);
    for (const node of nodes) {
      if (Math.abs(values[node]) < smallest) continue;
      from.push(row);
      to.push(node);
      weights.push(values[node]);
    }
    checkEntries(from.length);
  }
  return { size, from: Int32Array.from(from), to: Int32Array.from(to), weights: Float64Array.from(weights) };
}

export function kHop(spec: KHopMeasure, graph: Graph): Measured {
  const walks = spec.count === "walks";
  const flat = checkWeights(flatten(graph, { ...spec, weighted: walks && spec.weighted }), -Infinity);
  const [walker, reached] = [new Walker(flat, "Take fewer hops"), new Spread(flat.size)];
  const isNew = (node: number) => !reached.values[node] && Boolean(reached.add(node, 1));
  const matrix = rowByRow(flat.size, 0, (start) => {
    walker.at.clear().add(start, 1);
    reached.clear();
    for (let hop = 0; hop < spec.hops; hop++) walker.step(walks || hop === 0 ? undefined : isNew);
    if (!walks) walker.at.nodes.forEach(isNew);
    return walks ? walker.at : reached;
  });
  if (!matrix.weights.every(Number.isFinite))
    throw new InputError("There are too many walks to count. Take fewer hops.");
  return matrixTable("k_hop", graph, matrix, spec.layout);
}

/** The diagonals of P, P², …. Walks out of a node meet walks into it half way, which keeps both near it. */
export function randomWalk(spec: RandomWalkMeasure, graph: Graph): Measured {
  checkSize(totalNodes(graph) * spec.steps, "values", "Take fewer steps, or a subgraph first.", MAX_RETURNS);
  const flat = asChances(flatten(graph, spec));
  const walkers = [flat, reversed(flat)].map((way) => new Walker(way, "Take fewer steps"));
  const columns = Array.from({ length: spec.steps }, (_, step) =>
    numberColumn(`walk_${step + 1}`, new Float64Array(flat.size)),
  );
  for (let node = 0; node < flat.size; node++) {
    for (const walker of walkers) walker.at.clear().add(node, 1);
    columns.forEach(({ values }, step) => {
      walkers[step % 2].step();
      const [out, back] = [walkers[0].at, walkers[1].at];
      for (const middle of back.nodes) values[node] += out.values[middle] * back.values[middle];
    });
  }
  return { nodeColumns: byType(graph, columns) };
}

/** The rows of (1 - d)(I - d P)⁻¹, by pushing each start's residual (Andersen, Chung and Lang). Dead ends lead back to the start. */
export function diffusion(spec: DiffusionMeasure, graph: Graph): Measured {
  const flat = asChances(flatten(graph, spec));
  const small = flat.size <= MAX_DENSE;
  const smallest = spec.smallest ?? (small ? 0 : MIN_WHEN_LARGE);
  const tolerance = Math.max(small ? 0 : smallest / 100, 1e-12);
  const send = senderOf(flat, "Raise the smallest entry");
  const [ranks, residual] = [new Spread(flat.size), new Spread(flat.size)];
  const matrix = rowByRow(flat.size, smallest, (start) => {
    ranks.clear();
    residual.clear().add(start, 1);
    for (let moved = true; moved;) {
      moved = false;
      for (const node of residual.nodes) {
        const amount = residual.values[node];
        if (amount <= tolerance) continue;
        moved = true;
        residual.values[node] = 0;
        ranks.add(node, (1 - spec.damping) * amount);
        if (send(node, spec.damping * amount, residual) === 0) residual.add(start, spec.damping * amount);
      }
    }
    return ranks;
  });
  const table = matrixTable("diffusion", graph, matrix, spec.layout);
  const cut =
    small || smallest === 0
      ? []
      : [`Entries below ${smallest} are left out, and the others are slightly too low.`];
  return { ...table, notes: [...(table.notes ?? []), ...cut] };
}

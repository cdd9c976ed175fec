import { InputError } from "../../runtime/errors";
import type { EncodedGraph } from "../../runtime/graph/encode";
import type { Step } from "../../runtime/graph/format";
import { linksOf, type Links, type Picked } from "../../runtime/graph/routes";
import { densify, groupBy, type SparseRows } from "../../runtime/graph/sparse-rows";
import type { Feed } from "../backends/executor";
import { MAX_LINKS } from "../sparse/kernels";
import { setsOf } from "./builder";
import type { GraphFacts } from "./facts";
import { routeKey } from "./forward";

/** With fewer nonzero values than this share, a sparse product is the faster one. */
const MAX_SPARSE = 0.15;

/** The rows to set aside for so many of the named things. More than needed lets batches share their shapes. */
export type Room = (name: string, count: number) => number;

export const exactRoom: Room = (_name, count) => Math.max(1, count);

function featuresOf({ nodes, edges, graphs }: EncodedGraph, input: string): SparseRows {
  return input === "g"
    ? graphs.features
    : (input[0] === "n" ? nodes : edges)[Number(input.slice(1))].features;
}

const inputsOf = (steps: Step[]) =>
  [...new Set(steps.flatMap(({ inputs }) => inputs))].filter((name) => !name.startsWith("s"));

/** The inputs that are mostly zeros, and that only products read. */
export function sparseInputs(steps: Step[], graph: EncodedGraph): Set<string> {
  const onlyMultiplied = (name: string): boolean =>
    steps.every(
      (step) =>
        !step.inputs.includes(name) ||
        step.kind === "product" ||
        (step.kind === "dropout" && onlyMultiplied(step.name)),
    );
  return new Set(
    inputsOf(steps).filter((name) => {
      const { values, offsets, width } = featuresOf(graph, name);
      return width > 16 && values.length < MAX_SPARSE * width * (offsets.length - 1) && onlyMultiplied(name);
    }),
  );
}

function padded(values: ArrayLike<number>, length: number, filler = 0) {
  const room = new Float32Array(length).fill(filler, values.length);
  room.set(values);
  return { values: room, shape: [length] };
}

type Sizes = { sources: number; targets: number; links: number };

function linkFeed(
  key: string,
  links: Omit<Links, "weights"> & { weights?: ArrayLike<number> },
  sizes: Sizes,
  weighing: "fixed" | "by link" | "learnt",
): Feed {
  const { from, to, weights } = links;
  if (Math.max(sizes.links, sizes.sources, sizes.targets) >= MAX_LINKS)
    throw new InputError(
      "More than 16 million links cannot be taken at once. Train on sampled neighbours, or in smaller batches.",
    );
  const grouped = (way: string, rows: Int32Array, count: number, others: Int32Array) => {
    const { offsets, order } = groupBy(rows, count);
    const sources = new Float32Array(sizes.links);
    for (let at = 0; at < order.length; at++) sources[at] = others[order[at]];
    // Fixed weights are laid out for each direction, so that they are read in sequence.
    const own = weighing === "fixed" && weights && new Float32Array(sizes.links);
    for (let at = 0; own && at < order.length; at++) [own[at], order[at]] = [weights[order[at]], at];
    return {
      ...(own && { [`${key}/${way} weights`]: { values: own, shape: [sizes.links, 1] } }),
      [`${key}/${way} offsets`]: padded(offsets, count + 1),
      [`${key}/${way} sources`]: { values: sources, shape: [sizes.links] },
      [`${key}/${way} order`]: padded(order, sizes.links),
    };
  };
  return {
    ...grouped("forward", to, sizes.targets, from),
    ...grouped("backward", from, sizes.sources, to),
    ...(weighing === "by link" &&
      weights && { [`${key}/weights`]: { ...padded(weights, sizes.links), shape: [sizes.links, 1] } }),
    ...(weighing === "learnt" && {
      [`${key}/from`]: padded(from, sizes.links, -1),
      [`${key}/to`]: padded(to, sizes.links),
    }),
  };
}

export interface FeedPlan {
  steps: Step[];
  facts: GraphFacts;
  sparse: ReadonlySet<string>;
  room: Room;
}

/** The routes that steps use: those to the result's rows, or else all the others. */
export function routeFeed({ steps, facts, room }: FeedPlan, graph: EncodedGraph, picks?: Picked[]): Feed {
  const feed: Feed = {};
  for (const { route } of steps) {
    if (
      !route ||
      (route.over === "result") !== (picks !== undefined) ||
      feed[`${routeKey(route)}/forward order`]
    )
      continue;
    const [key, links, [source, target]] = [
      routeKey(route),
      linksOf(graph, route, picks ?? []),
      setsOf(route, facts),
    ];
    const count =
      route.over === "relation"
        ? room(`e${route.index}${route.loops ?? ""}`, links.to.length)
        : route.over === "result"
          ? links.targets
          : room(`n${route.index}`, links.to.length);
    const sizes = {
      sources: room(source, links.sources),
      targets: room(target, links.targets),
      links: count,
    };
    const isLearnt = steps.some(
      (step) => step.inputs.length > 1 && step.route && routeKey(step.route) === key,
    );
    Object.assign(feed, linkFeed(key, links, sizes, isLearnt ? "learnt" : "fixed"));
  }
  return feed;
}

/** All that `forwardSteps` reads of a graph, but for the routes to the result. */
export function graphFeed(plan: FeedPlan, graph: EncodedGraph, edgesOnly = false): Feed {
  const { steps, sparse, room } = plan;
  const feed = routeFeed(plan, graph);
  for (const name of inputsOf(steps)) {
    if (edgesOnly && name[0] !== "e") continue;
    const features = featuresOf(graph, name);
    const { width, offsets, columns, values } = features;
    const count = offsets.length - 1;
    const rows = room(name, count);
    if (!sparse.has(name)) {
      feed[name] = { values: densify(features, new Float32Array(rows * width)), shape: [rows, width] };
      continue;
    }
    const to = new Int32Array(columns.length);
    for (let row = 0; row < count; row++) to.fill(row, offsets[row], offsets[row + 1]);
    const links = { from: columns, to, sources: width, targets: count, weights: values };
    Object.assign(
      feed,
      linkFeed(
        name,
        links,
        { sources: width, targets: rows, links: room(`${name} values`, to.length) },
        "by link",
      ),
    );
  }
  for (const { kind, set } of steps) {
    if (kind !== "batchNorm" || set[0] !== "n") continue;
    const { count } = graph.nodes[Number(set.slice(1))];
    const rows = room(set, count);
    feed[`${set}/shares`] = { values: new Float32Array(rows).fill(1 / count, 0, count), shape: [rows, 1] };
  }
  return feed;
}

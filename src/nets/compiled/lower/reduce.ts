import { backend_util, util } from "@tensorflow/tfjs";
import { sizeOf } from "../../layout";
import type { Node } from "../graph";
import type { Reducer } from "../operations";
import type { Lowering, Recording } from "./kind";
import { each } from "./lanes";

/** Reduces the middle axis of `node`, taken as outer × length × inner. */
export function reduceMiddle(
  { graph }: Recording,
  reducer: Reducer,
  node: Node,
  length: number,
  inner: number,
): Node {
  if (length === 1) return node;
  const outer = node.size / length / inner;
  return graph.call(
    { name: "reduce", reducer, length, inner },
    outer * inner,
    [node],
    ({ kernels }, to, from) =>
      reducer === "sum"
        ? kernels.sum.bind(undefined, to, from, outer, length, inner)
        : kernels.extreme.bind(undefined, to, from, outer, length, inner, reducer === "max" ? 1 : -1),
  );
}

function reduction(
  reducer: Reducer | "mean",
): Lowering<{ axis?: number[]; reductionIndices?: number[]; keepDims: boolean }> {
  return (recording, { x }, { axis, reductionIndices, keepDims }) => {
    const axes = util.parseAxisParam((axis ?? reductionIndices)!, x.shape);
    let { node } = x;
    // Neighbouring axes go in one pass.
    for (let first = 0, end = 1; first < x.shape.length; first = end++) {
      if (!axes.includes(first)) continue;
      while (axes.includes(end)) end++;
      const [length, inner] = [sizeOf(x.shape.slice(first, end)), sizeOf(x.shape.slice(end))];
      node = reduceMiddle(recording, reducer === "mean" ? "sum" : reducer, node, length, inner);
    }
    if (reducer === "mean")
      node = recording.lanes(node.size).divide(each(node), x.node.size / node.size).node;
    const [kept] = backend_util.computeOutAndReduceShapes(x.shape, axes);
    const shape = keepDims ? x.shape.map((length, at) => (axes.includes(at) ? 1 : length)) : kept;
    return { node, shape, dtype: reducer === "mean" ? "float32" : x.dtype };
  };
}

export const reductions = {
  Sum: reduction("sum"),
  Mean: reduction("mean"),
  Max: reduction("max"),
  Min: reduction("min"),

  UnsortedSegmentSum({ graph }, { x, segmentIds }, { numSegments }: { numSegments: number }) {
    if (segmentIds.shape.length !== 1) return undefined;
    const [count, ...row] = x.shape;
    const node = graph.call(
      { name: "segmentSum", count, width: sizeOf(row) },
      numSegments * sizeOf(row),
      [x.node, segmentIds.node],
      ({ kernels }, ...addresses) =>
        kernels.segmentSum.bind(undefined, ...addresses, count, numSegments, sizeOf(row) * 4),
    );
    return { node, shape: [numSegments, ...row], dtype: x.dtype };
  },
} satisfies Record<string, Lowering>;

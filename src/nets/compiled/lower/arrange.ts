// Operations that move values without changing them.
import { backend_util, slice_util, util } from "@tensorflow/tfjs";
import type { Shape } from "../../layers/kind";
import { sizeOf } from "../../layout";
import { bindCopy, stridesOf, viewOf, type View } from "./grid";
import type { Lowering, Recording, Traced } from "./kind";

/** A new array of `shape`, read from `x` through `view`. */
export function readThrough({ graph }: Recording, x: Traced, shape: Shape, view: View): Traced {
  const inOrder = shape.every(
    (length, axis) => length === 1 || view.strides[axis] === stridesOf(shape)[axis],
  );
  if (inOrder && view.offset === 0 && sizeOf(shape) === x.node.size) return { ...x, shape };
  const node = graph.call({ name: "read", shape, view }, sizeOf(shape), [x.node], ({ kernels }, to, from) =>
    bindCopy(kernels, shape, to, viewOf(shape), from, view),
  );
  return { node, shape, dtype: x.dtype };
}

/** A new array of `shape`, with each part written from its index `begin` on, over `padding` if given. */
function assemble(
  { graph }: Recording,
  shape: Shape,
  parts: { x: Traced; begin: number[] }[],
  padding?: number,
): Traced {
  const size = sizeOf(shape);
  const node = graph.call(
    { name: "assemble", shape, padding, parts: parts.map(({ x, begin }) => ({ shape: x.shape, begin })) },
    size,
    parts.map(({ x }) => x.node),
    ({ kernels, heap }, to, ...from) => {
      const copies = parts.map(({ x, begin }, at) =>
        bindCopy(kernels, x.shape, to, viewOf(shape, begin), from[at], viewOf(x.shape)),
      );
      return () => {
        if (padding !== undefined) heap.floats.fill(padding, to / 4, to / 4 + size);
        for (const copy of copies) copy();
      };
    },
  );
  return { node, shape, dtype: parts[0].x.dtype };
}

/** Where each of several parts begins, when they follow one another along `axis`. */
function beginnings(lengths: number[], axis: number): number[][] {
  let reached = 0;
  return lengths.map((length) => [...new Array<number>(axis).fill(0), (reached += length) - length]);
}

const axisIn = (x: Traced, axis: number) => util.parseAxisParam(axis, x.shape)[0];

function transpose(recording: Recording, x: Traced, order: number[]): Traced {
  const permuted = (items: number[]) => order.map((axis) => items[axis]);
  return readThrough(recording, x, permuted(x.shape), { offset: 0, strides: permuted(stridesOf(x.shape)) });
}

export const arranging = {
  Identity: (_recording, { x }) => x,
  Reshape: (_recording, { x }, { shape }: { shape: Shape }) => ({
    ...x,
    shape: util.inferFromImplicitShape(shape, sizeOf(x.shape)),
  }),
  ExpandDims: (_recording, { input }, { dim }: { dim: number }) => ({
    ...input,
    shape: input.shape.toSpliced(dim < 0 ? input.shape.length + dim + 1 : dim, 0, 1),
  }),
  Transpose: (recording, { x }, { perm }: { perm: number[] }) => transpose(recording, x, perm),

  Slice(recording, { x }, attributes: { begin: number[]; size: number[] }) {
    const [begin, shape] = slice_util.parseSliceParams(
      { ...x, dataId: {} },
      attributes.begin,
      attributes.size,
    );
    return readThrough(recording, x, shape, viewOf(x.shape, begin));
  },

  SplitV(recording, { x }, attributes: { numOrSizeSplits: number[] | number; axis: number }) {
    const axis = axisIn(x, attributes.axis);
    const lengths = backend_util.prepareSplitSize({ ...x, dataId: {} }, attributes.numOrSizeSplits, axis);
    return beginnings(lengths, axis).map((begin, at) =>
      readThrough(recording, x, x.shape.with(axis, lengths[at]), viewOf(x.shape, begin)),
    );
  },

  Tile(recording, { x }, { reps }: { reps: number[] }) {
    const shape = x.shape.flatMap((length, axis) => [reps[axis], length]);
    const tiled = readThrough(recording, x, shape, {
      offset: 0,
      strides: stridesOf(x.shape).flatMap((stride) => [0, stride]),
    });
    return { ...tiled, shape: x.shape.map((length, axis) => length * reps[axis]) };
  },

  Concat(recording, inputs, attributes: { axis: number }) {
    const parts = Object.values(inputs);
    const axis = axisIn(parts[0], attributes.axis);
    const shape = backend_util.computeOutShape(
      parts.map((part) => part.shape),
      axis,
    );
    const begins = beginnings(
      parts.map((part) => part.shape[axis]),
      axis,
    );
    return assemble(
      recording,
      shape,
      parts.map((x, at) => ({ x, begin: begins[at] })),
    );
  },

  PadV2(
    recording,
    { x },
    { paddings, constantValue }: { paddings: [number, number][]; constantValue: number },
  ) {
    const shape = x.shape.map((length, axis) => paddings[axis][0] + length + paddings[axis][1]);
    return assemble(recording, shape, [{ x, begin: paddings.map(([before]) => before) }], constantValue);
  },

  GatherV2({ graph }, { x, indices }, { axis, batchDims }: { axis: number; batchDims: number }) {
    if (axisIn(x, axis) !== 0 || batchDims) return undefined;
    const [rows, ...row] = x.shape;
    const shape = [...indices.shape, ...row];
    const node = graph.call(
      { name: "gather", rows, width: sizeOf(row) },
      sizeOf(shape),
      [x.node, indices.node],
      ({ kernels }, ...addresses) =>
        kernels.gather.bind(undefined, ...addresses, indices.node.size, rows, sizeOf(row) * 4),
    );
    return { node, shape, dtype: x.dtype };
  },
} satisfies Record<string, Lowering>;

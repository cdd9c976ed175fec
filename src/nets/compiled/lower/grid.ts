import type { Shape } from "../../layers/kind";
import { sizeOf } from "../../layout";
import type { Kernels } from "../kernels";

/** Where the values of an array lie in a buffer, counted in values. */
export interface View {
  offset: number;
  strides: number[];
}

export const stridesOf = (shape: Shape) => shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));

/** The part of an array of `shape` that starts at the index `begin`. */
export function viewOf(shape: Shape, begin: number[] = []): View {
  const strides = stridesOf(shape);
  return { offset: begin.reduce((offset, index, axis) => offset + index * strides[axis], 0), strides };
}

/** Prepares the copy of an array of `shape` from one view to another. */
export function bindCopy(
  { copyGrid }: Kernels,
  shape: Shape,
  to: number,
  toView: View,
  from: number,
  fromView: View,
) {
  // Axes that run on in both views merge, which leaves most copies with just two.
  const axes: { length: number; to: number; from: number }[] = [];
  shape.forEach((length, axis) => {
    const next = { length, to: toView.strides[axis] * 4, from: fromView.strides[axis] * 4 };
    const last = axes.at(-1);
    if (length === 1) return;
    if (last?.to === next.to * length && last.from === next.from * length)
      Object.assign(last, next, { length: last.length * length });
    else axes.push(next);
  });
  while (axes.length < 2) axes.unshift({ length: 1, to: 0, from: 0 });
  const [rows, columns] = axes.splice(-2);

  const copy = (depth: number, target: number, source: number) => {
    if (depth === axes.length) {
      return copyGrid(
        target,
        rows.to,
        columns.to,
        source,
        rows.from,
        columns.from,
        rows.length,
        columns.length,
      );
    }
    const axis = axes[depth];
    for (let index = 0; index < axis.length; index++)
      copy(depth + 1, target + index * axis.to, source + index * axis.from);
  };
  return () => copy(0, to + toView.offset * 4, from + fromView.offset * 4);
}

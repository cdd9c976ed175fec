import type { Shape } from "../../../layers/kind";
import { stridesOf } from "../../lower/grid";
import { bitsOf, forEach, readIf } from "../shader";
import type { KernelOf } from "./kind";

/** The position of value `i` along each axis. */
const positionsIn = (shape: Shape) =>
  stridesOf(shape).map((stride, axis) => `(i / ${stride} % ${shape[axis]})`);

const indexOf = (positions: string[], strides: number[], offset = 0) =>
  [offset, ...positions.map((position, axis) => `${position} * ${strides[axis]}`)].join(" + ");

export const read: KernelOf<"read"> = ({ shape, view }, { size, inputs: [x] }) =>
  forEach(size, `finish(i, ${x(indexOf(positionsIn(shape), view.strides, view.offset))});`);

export const assemble: KernelOf<"assemble"> = ({ shape, parts, padding = 0 }, { size, inputs }) => {
  const picks = parts.map((part, at) => {
    // Before the part's beginning, an unsigned position wraps around to beyond its end.
    const within = positionsIn(shape).map((position, axis) => `(${position} - ${part.begin[axis] ?? 0})`);
    const inside = ["true", ...within.map((position, axis) => `${position} < ${part.shape[axis]}`)].join(
      " && ",
    );
    return `if (${inside}) { value = ${inputs[at](indexOf(within, stridesOf(part.shape)))}; }`;
  });
  return forEach(size, `var value = ${bitsOf(padding)};\n${picks.join("\n")}\nfinish(i, value);`);
};

export const gather: KernelOf<"gather"> = ({ rows, width }, { size, inputs: [x, indices] }) =>
  forEach(
    size,
    `let row = whole(${indices(`i / ${width}`)});
    finish(i, ${readIf(`row < ${rows}`, x, `row * ${width} + i % ${width}`)});`,
  );

// No sum uses atomics, so each is taken in the same order at every run.
import type { Operations } from "../../operations";
import { forEach, THREADS, type Kernel } from "../shader";
import type { Arrays, KernelOf } from "./kind";

/** So many results keep a GPU busy with one thread each. */
const MANY_RESULTS = 8192;
const LONG = 4096;
const MAX_BLOCKS = 256;

export function reduce(
  { reducer, length, inner }: Operations["reduce"],
  { size, inputs: [x] }: Pick<Arrays, "size" | "inputs">,
): Kernel {
  const combine = (a: string, b: string) => (reducer === "sum" ? `${a} + ${b}` : `${reducer}(${a}, ${b})`);
  // The reduction starts from one of the values, so that it needs no infinity to start from.
  const run = (first: string, stride: number) => `
    let base = i / ${inner} * ${length * inner} + i % ${inner};
    var total = f(${x(`base + ${first} * ${inner}`)});
    for (var at = ${first} + ${stride}; at < ${length}; at += ${stride}) {
      total = ${combine("total", `f(${x(`base + at * ${inner}`)})`)};
    }`;
  if (length <= 2 * THREADS || size >= MANY_RESULTS)
    return forEach(size, `${run("0u", 1)} finish(i, u(total));`);

  const threads = length > LONG ? 4 * THREADS : THREADS;
  return {
    groups: size,
    threads,
    declarations: `var<workgroup> totals: array<f32, ${threads}>;`,
    main: `
      let i = group;
      ${run("thread", threads)}
      totals[thread] = total;
      for (var width = ${threads / 2}u; width > 0; width /= 2) {
        workgroupBarrier();
        if (thread < width) { totals[thread] = ${combine("totals[thread]", "totals[thread + width]")}; }
      }
      if (thread == 0) { finish(i, u(totals[0])); }`,
  };
}

/** Each thread owns one column of a block of rows. A thread for each value would cost rows × count. */
export const segmentSum: KernelOf<"segmentSum"> = (
  { count, width },
  { size, inputs: [x, indices], output },
) => {
  const rows = size / width;
  const block = Math.ceil(rows / MAX_BLOCKS);
  const sum = output(`row * ${width} + column`);
  return forEach(
    Math.ceil(rows / block) * width,
    `let column = i % ${width};
    let first = i / ${width} * ${block};
    let end = min(first + ${block}, ${rows});
    for (var row = first; row < end; row++) { ${sum} = 0; }
    for (var at = 0u; at < ${count}; at++) {
      let row = whole(${indices("at")});
      if (row >= first && row < end) { ${sum} = u(f(${sum}) + f(${x(`at * ${width} + column`)})); }
    }`,
  );
};

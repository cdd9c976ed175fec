// Positions are unsigned, so one before the edge of an image wraps around to beyond it.
import { forEach, readIf } from "../shader";
import type { KernelOf } from "./kind";

export const unfold: KernelOf<"unfold"> = ({ windows: w, padding }, { size, inputs: [images] }) =>
  forEach(
    size,
    `let cell = i / ${w.inChannels};
    let window = cell / ${w.filterHeight * w.filterWidth};
    let image = window / ${w.outHeight * w.outWidth};
    let y = window / ${w.outWidth} % ${w.outHeight} * ${w.strideHeight} + cell / ${w.filterWidth} % ${w.filterHeight} - ${w.padTop};
    let x = window % ${w.outWidth} * ${w.strideWidth} + cell % ${w.filterWidth} - ${w.padLeft};
    let at = ((image * ${w.inHeight} + y) * ${w.inWidth} + x) * ${w.inChannels} + i % ${w.inChannels};
    finish(i, ${readIf(`y < ${w.inHeight} && x < ${w.inWidth}`, images, "at", padding)});`,
  );

/** Each pixel collects from the windows that cover it. */
export const fold: KernelOf<"fold"> = ({ windows: w }, { size, inputs: [cells] }) =>
  forEach(
    size,
    `let pixel = i / ${w.inChannels};
    let image = pixel / ${w.inHeight * w.inWidth};
    var sum = 0.0;
    for (var cell = 0u; cell < ${w.filterHeight * w.filterWidth}; cell++) {
      let top = pixel / ${w.inWidth} % ${w.inHeight} + ${w.padTop} - cell / ${w.filterWidth};
      let left = pixel % ${w.inWidth} + ${w.padLeft} - cell % ${w.filterWidth};
      let y = top / ${w.strideHeight};
      let x = left / ${w.strideWidth};
      if (top % ${w.strideHeight} == 0 && left % ${w.strideWidth} == 0 && y < ${w.outHeight} && x < ${w.outWidth}) {
        let window = (image * ${w.outHeight} + y) * ${w.outWidth} + x;
        sum += f(${cells(`(window * ${w.filterHeight * w.filterWidth} + cell) * ${w.inChannels} + i % ${w.inChannels}`)});
      }
    }
    finish(i, u(sum));`,
  );

export const routeToLargest: KernelOf<"routeToLargest"> = (
  { length, inner },
  { size, inputs: [dy, rivals] },
) =>
  forEach(
    size,
    `let block = i / ${length * inner};
    let first = block * ${length * inner} + i % ${inner};
    var best = first;
    for (var at = 1u; at < ${length}; at++) {
      let other = first + at * ${inner};
      if (f(${rivals("other")}) > f(${rivals("best")})) { best = other; }
    }
    finish(i, select(0u, ${dy(`block * ${inner} + i % ${inner}`)}, best == i));`,
  );

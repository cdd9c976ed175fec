import type { Window } from "../program/expr";
import type { Graph } from "./graph";

/** Runs an operator that takes float32, with channels first. */
function onImages(
  graph: Graph,
  x: string,
  { shape }: Window,
  width: number,
  apply: (images: string) => string,
) {
  const images = graph.op("Transpose", [graph.reshape(graph.cast(x, "float"), [-1, ...shape])], {
    perm: [0, 3, 1, 2],
  });
  return graph.cast(
    graph.reshape(graph.op("Transpose", [apply(images)], { perm: [0, 2, 3, 1] }), [-1, width]),
    "double",
  );
}

const attributesOf = ({ size, stride, padding }: Window) => ({
  kernel_shape: size,
  strides: stride,
  pads: padding,
});

export function convolve(graph: Graph, x: string, window: Window, kernel: number[], width: number): string {
  const shape = [...window.size, window.shape[2]];
  const filters = kernel.length / (shape[0] * shape[1] * shape[2]);
  const weights = graph.op("Transpose", [graph.tensor("float", kernel, [...shape, filters])], {
    perm: [3, 2, 0, 1],
  });
  return onImages(graph, x, window, width, (images) =>
    graph.op("Conv", [images, weights], attributesOf(window)),
  );
}

export const pool = (graph: Graph, x: string, window: Window, largest: boolean, width: number) =>
  onImages(graph, x, window, width, (images) =>
    largest
      ? graph.op("MaxPool", [images], attributesOf(window))
      : graph.op("AveragePool", [images], { ...attributesOf(window), count_include_pad: 1 }),
  );

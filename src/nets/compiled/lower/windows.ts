// Convolution is a matrix product with the windows of its input written out, and pooling a reduction over them.
import { backend_util } from "@tensorflow/tfjs";
import type { Shape } from "../../layers/kind";
import { sizeOf } from "../../layout";
import type { Node } from "../graph";
import type { Windows } from "../operations";
import { readThrough } from "./arrange";
import { floats, type Lowering, type Recording } from "./kind";
import { each } from "./lanes";
import { product } from "./matmul";
import { reduceMiddle } from "./reduce";

type Geometry = backend_util.Conv2DInfo;
type Shape4 = [number, number, number, number];

interface Attributes {
  strides: [number, number] | number;
  pad: "valid" | "same" | number;
  dimRoundingMode?: "floor" | "round" | "ceil";
  dataFormat?: string;
  dilations?: [number, number] | number;
  filterSize: [number, number] | number;
  filterShape: Shape;
  inputShape: Shape;
}

const positionsOf = (g: Geometry) => g.batchSize * g.outHeight * g.outWidth;
const areaOf = (g: Geometry) => g.filterHeight * g.filterWidth;

/** In the order of the `windows` kernel's parameters. */
const windowsOf = (g: Geometry): Windows => ({
  batchSize: g.batchSize,
  inHeight: g.inHeight,
  inWidth: g.inWidth,
  inChannels: g.inChannels,
  outHeight: g.outHeight,
  outWidth: g.outWidth,
  filterHeight: g.filterHeight,
  filterWidth: g.filterWidth,
  strideHeight: g.strideHeight,
  strideWidth: g.strideWidth,
  padTop: g.padInfo.top,
  padLeft: g.padInfo.left,
});

const numbersOf = (g: Geometry): number[] => Object.values(windowsOf(g));

/** Positions × area × channels. */
function unfold({ graph }: Recording, images: Node, g: Geometry, padding = 0): Node {
  const size = positionsOf(g) * areaOf(g) * g.inChannels;
  return graph.call(
    { name: "unfold", windows: windowsOf(g), padding },
    size,
    [images],
    ({ kernels }, to, from) => kernels.windows.bind(undefined, 0, to, from, padding, ...numbersOf(g)),
  );
}

function fold({ graph }: Recording, windows: Node, g: Geometry) {
  const node = graph.call(
    { name: "fold", windows: windowsOf(g) },
    sizeOf(g.inShape),
    [windows],
    ({ kernels }, to, from) => kernels.windows.bind(undefined, 1, from, to, 0, ...numbersOf(g)),
  );
  return floats(node, g.inShape);
}

function convolution(
  input: Shape,
  filter: Shape,
  { strides, pad, dimRoundingMode, dataFormat, dilations = 1 }: Attributes,
) {
  if (dataFormat === "NCHW" || [dilations].flat().some((dilation) => dilation !== 1)) return undefined;
  return backend_util.computeConv2DInfo(input as Shape4, filter as Shape4, strides, 1, pad, dimRoundingMode);
}

function pooling(input: Shape, { filterSize, strides, pad, dimRoundingMode }: Attributes) {
  return backend_util.computePool2DInfo(input as Shape4, filterSize, strides, 1, pad, dimRoundingMode);
}

const isPadded = ({ padInfo }: Geometry) => padInfo.top + padInfo.bottom + padInfo.left + padInfo.right > 0;
const perValue = (recording: Recording, sums: Node, g: Geometry) =>
  recording.lanes(sums.size).divide(each(sums), areaOf(g)).node;

export const windowOperations: Record<string, Lowering<Attributes>> = {
  Conv2D(recording, { x, filter }, attributes) {
    const g = convolution(x.shape, filter.shape, attributes);
    return (
      g &&
      floats(
        product(recording, unfold(recording, x.node, g), filter.node, areaOf(g) * g.inChannels),
        g.outShape,
      )
    );
  },
  Conv2DBackpropFilter(recording, { x, dy }, attributes) {
    const g = convolution(x.shape, attributes.filterShape, attributes);
    return (
      g &&
      floats(product(recording, unfold(recording, x.node, g), dy.node, positionsOf(g), true), g.filterShape)
    );
  },
  Conv2DBackpropInput(recording, { dy, filter }, attributes) {
    const g = convolution(attributes.inputShape, filter.shape, attributes);
    return g && fold(recording, product(recording, dy.node, filter.node, g.outChannels, false, true), g);
  },

  MaxPool(recording, { x }, attributes) {
    const g = pooling(x.shape, attributes);
    return floats(
      reduceMiddle(recording, "max", unfold(recording, x.node, g, -Infinity), areaOf(g), g.inChannels),
      g.outShape,
    );
  },
  MaxPoolGrad(recording, { dy, input }, attributes) {
    const g = pooling(input.shape, attributes);
    const rivals = unfold(recording, input.node, g, -Infinity);
    const routed = recording.graph.call(
      { name: "routeToLargest", length: areaOf(g), inner: g.inChannels },
      rivals.size,
      [dy.node, rivals],
      ({ kernels }, ...addresses) =>
        kernels.routeToLargest.bind(undefined, ...addresses, positionsOf(g), areaOf(g), g.inChannels),
    );
    return fold(recording, routed, g);
  },

  AvgPool(recording, { x }, attributes) {
    const g = pooling(x.shape, attributes);
    if (isPadded(g)) return undefined;
    const sums = reduceMiddle(recording, "sum", unfold(recording, x.node, g), areaOf(g), g.inChannels);
    return floats(perValue(recording, sums, g), g.outShape);
  },
  AvgPoolGrad(recording, { dy, input }, attributes) {
    const g = pooling(input.shape, attributes);
    if (isPadded(g)) return undefined;
    const shares = floats(perValue(recording, dy.node, g), dy.shape);
    const view = { offset: 0, strides: [g.inChannels, 0, 1] };
    return fold(
      recording,
      readThrough(recording, shares, [positionsOf(g), areaOf(g), g.inChannels], view).node,
      g,
    );
  },
};

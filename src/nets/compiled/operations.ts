import type { DataType, NamedAttrMap } from "@tensorflow/tfjs";
import type { Shape } from "../layers/kind";
import type { Gate } from "../sparse/kernels";
import type { View } from "./lower/grid";

export type Reducer = "sum" | "max" | "min";

/** How windows slide over a batch of images, channels last. */
export interface Windows {
  batchSize: number;
  inHeight: number;
  inWidth: number;
  inChannels: number;
  outHeight: number;
  outWidth: number;
  filterHeight: number;
  filterWidth: number;
  strideHeight: number;
  strideWidth: number;
  padTop: number;
  padLeft: number;
}

/** Every operation that is not element-wise, with all the settings that its result depends on. */
export interface Operations {
  matmul: { m: number; n: number; k: number; transposeA: boolean; transposeB: boolean };
  /** Over the middle axis of outer × length × inner. */
  reduce: { reducer: Reducer; length: number; inner: number };
  read: { shape: Shape; view: View };
  assemble: { shape: Shape; parts: { shape: Shape; begin: number[] }[]; padding?: number };
  gather: { rows: number; width: number };
  segmentSum: { count: number; width: number };
  unfold: { windows: Windows; padding: number };
  fold: { windows: Windows };
  routeToLargest: { length: number; inner: number };
  noise: { stream: number };
  sparsePropagate: { width: number; heads: number; gate?: Gate };
  sparseWinners: { width: number; sign: number };
  sparseDots: { width: number; heads: number };
  /** One of TensorFlow.js's own kernels, whose results are joined end to end. */
  borrowed: {
    kernel: string;
    attrs: NamedAttrMap;
    inputs: Record<string, { shape: Shape; dtype: DataType }>;
  };
}

export type Operation = { [Name in keyof Operations]: { name: Name } & Operations[Name] }[keyof Operations];

import type { Tensor4D } from "@tensorflow/tfjs";
import { z } from "zod";
import { InputError } from "../../runtime/errors";
import { sizeOf } from "../../runtime/net/layers/kind";
import { positionsAlong } from "../../runtime/net/layers/windows";
import { activate, activationFields, activationLabel } from "../activations";
import { choiceOf, countOf } from "../schemas";
import { defineLayer, layerSchemaOf, type Shape, type Tensor, type Tf } from "./kind";

// Channels come last. A signal is handled as an image one row high.
type Rank = 1 | 2;

const NEEDS = { 1: "a signal (length × channels)", 2: "an image (height × width × channels)" };

function positions(rank: Rank, input: Shape, size: number, stride: number, padded: boolean): Shape {
  if (input.length !== rank + 1)
    throw new InputError(
      `It needs ${NEEDS[rank]}, but gets ${input.join(" × ")}. Put a Reshape layer before it.`,
    );
  const lengths = input.slice(0, -1);
  if (!padded && lengths.some((length) => length < size))
    throw new InputError(`A window of ${size} does not fit in ${lengths.join(" × ")}. Make it smaller.`);
  return lengths.map((length) => positionsAlong(length, size, stride, padded));
}

function onImages(tf: Tf, x: Tensor, work: (images: Tensor4D) => Tensor): Tensor {
  if (x.rank === 4) return work(x as Tensor4D);
  const result = work(tf.expandDims<Tensor4D>(x, 1));
  return tf.reshape(result, result.shape.toSpliced(1, 1));
}

const pair = (rank: Rank, length: number): [number, number] => [rank === 2 ? length : 1, length];
const windowOf = (rank: Rank, size: number) => new Array<number>(rank).fill(size);

const convolution = <Kind extends string>(kind: Kind, rank: Rank) =>
  defineLayer({
    label: `Conv ${rank}D`,
    help: `Slides small filters over ${NEEDS[rank]}, to find a pattern wherever it lies.`,
    schema: layerSchemaOf(kind, {
      filters: countOf(16, 4096, "Filters", "How many patterns it can learn."),
      size: countOf(3, 1024, "Window", "The length of a filter's side."),
      stride: countOf(1, 1024, "Stride", "How far the window moves each time."),
      padding: choiceOf({ same: "Zeros", valid: "None" }, "same", {
        title: "Padding",
        description: "Same puts zeros around the input, so that it keeps its size. Valid does not.",
      }),
      ...activationFields("relu"),
    }),
    summary: (spec) => `${spec.filters} of ${windowOf(rank, spec.size).join("×")} · ${activationLabel(spec)}`,
    shape: ({ filters, size, stride, padding }, [input]) => [
      ...positions(rank, input, size, stride, padding === "same"),
      filters,
    ],
    weights: ({ filters, size }, [input]) => ({
      kernel: {
        shape: [...windowOf(rank, size), input[rank], filters],
        initial: { fanIn: size ** rank * input[rank], fanOut: size ** rank * filters },
      },
      bias: { shape: [filters], initial: 0 },
    }),
    cost: ({ size }, [input], output) => sizeOf(output) * size ** rank * input[rank],
    scratch: ({ size }, [input], output) => sizeOf(output.slice(0, -1)) * size ** rank * input[rank],
    forward(spec, [x], { kernel, bias }, { tf }) {
      const filter = rank === 2 ? (kernel as Tensor4D) : tf.expandDims<Tensor4D>(kernel, 0);
      const sums = onImages(tf, x, (images) =>
        tf.conv2d(images, filter, pair(rank, spec.stride), spec.padding),
      );
      return activate(tf, spec, tf.add(sums, bias));
    },
  });

const pooling = <Kind extends string>(kind: Kind, rank: Rank) =>
  defineLayer({
    label: `Pool ${rank}D`,
    help: `Shrinks ${NEEDS[rank]} by keeping one value for each window.`,
    schema: layerSchemaOf(kind, {
      mode: choiceOf({ max: "Largest", average: "Mean" }, "max", {
        title: "Keep",
        description: "Which value stands for a window.",
      }),
      size: countOf(2, 1024, "Window", "The length of a window's side."),
      stride: z.int().min(1).optional().meta({
        title: "Stride",
        description: "How far the window moves each time.",
        placeholder: "The window",
      }),
    }),
    summary: ({ mode, size }) =>
      `${mode === "max" ? "largest" : "mean"} of ${windowOf(rank, size).join("×")}`,
    shape: ({ size, stride = size }, [input]) => [
      ...positions(rank, input, size, stride, false),
      input[rank],
    ],
    scratch: ({ size }, _inputs, output) => sizeOf(output) * size ** rank,
    forward: ({ mode, size, stride = size }, [x], _weights, { tf }) =>
      onImages(tf, x, (images) =>
        (mode === "max" ? tf.maxPool : tf.avgPool)(images, pair(rank, size), pair(rank, stride), "valid"),
      ),
  });

export const conv1d = convolution("conv1d", 1);
export const conv2d = convolution("conv2d", 2);
export const pool1d = pooling("pool1d", 1);
export const pool2d = pooling("pool2d", 2);

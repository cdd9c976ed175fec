import * as tf from "@tensorflow/tfjs";
import type { Shape } from "../layers/kind";
import { sizeOf } from "../layout";
import { fillNoise, streamKey } from "../noise";
import type { Tensors } from "../optimizers/kind";
import type { Routine } from "../program";
import type { Matrix, State } from "../task";
import type { Executor, ExecutorSetup } from "./executor";

export function gatherRows({ values, width }: Matrix, rows: Int32Array, into: Float32Array): Float32Array {
  rows.forEach((row, index) => into.set(values.subarray(row * width, (row + 1) * width), index * width));
  return into;
}

export const mapValues = <From, To>(record: Record<string, From>, change: (value: From, key: string) => To) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

/** Runs routines operation by operation, on TensorFlow.js's current backend. */
export class EagerExecutor implements Executor {
  private readonly state: Tensors = {};
  private pending: tf.Tensor[] = [];

  constructor(protected readonly setup: ExecutorSetup) {}

  protected batch(rows: Int32Array, start: number, count: number): Tensors {
    const chosen = rows.subarray(start, start + count);
    return mapValues(this.setup.data, (matrix) =>
      tf.tensor2d(gatherRows(matrix, chosen, new Float32Array(count * matrix.width)), [count, matrix.width]),
    );
  }

  protected noise(shape: Shape, key: number): tf.Tensor {
    return tf.tensor(fillNoise(new Float32Array(sizeOf(shape)), key), shape);
  }

  run(
    routine: Routine,
    rows: Int32Array,
    start: number,
    count: number,
    scalars: Record<string, number> = {},
    noiseKey = 0,
  ) {
    let stream = 0;
    const { result, state = {} } = tf.tidy(() =>
      routine({
        tf,
        state: this.state,
        batch: this.batch(rows, start, count),
        scalars: mapValues(scalars, (value) => tf.scalar(value)),
        noise: (shape) => this.noise(shape, streamKey(noiseKey, stream++)),
      }),
    );
    this.pending.push(result);
    this.replace(state);
  }

  async results(): Promise<Float32Array> {
    if (this.pending.length === 0) return new Float32Array(0);
    const joined = tf.tidy(() => tf.concat(this.pending.map((result) => tf.reshape(result, [-1]))));
    tf.dispose(this.pending);
    this.pending = [];
    try {
      return await joined.data<"float32">();
    } finally {
      joined.dispose();
    }
  }

  async read(keys: string[]): Promise<State> {
    const values = await Promise.all(keys.map((key) => this.state[key].data<"float32">()));
    return Object.fromEntries(keys.map((key, index) => [key, values[index].slice()]));
  }

  write(state: State) {
    this.replace(mapValues(state, (values, key) => tf.tensor(values, this.setup.stateShapes[key])));
  }

  private replace(changed: Tensors) {
    for (const [key, tensor] of Object.entries(changed)) {
      if (this.state[key] !== tensor) this.state[key]?.dispose();
      this.state[key] = tensor;
    }
  }

  dispose() {
    tf.dispose([this.state, this.pending]);
  }
}

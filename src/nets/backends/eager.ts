import * as tf from "@tensorflow/tfjs";
import type { Shape } from "../layers/kind";
import { sizeOf } from "../layout";
import { fillNoise, streamKey } from "../noise";
import type { Tensors } from "../optimizers/kind";
import type { Routine } from "../program";
import { mapValues } from "../records";
import "../sparse/cpu";
import type { State } from "../task";
import type { Executor, ExecutorSetup } from "./executor";
import { gatherRows } from "./gather";

/** Runs routines operation by operation, on TensorFlow.js's current backend. */
export class EagerExecutor implements Executor {
  private state: Tensors = {};
  private readonly members = [this.state];
  private readonly fixed = new Map<Float32Array, tf.Tensor>();
  private pending: tf.Tensor[] = [];

  constructor(private readonly setup: ExecutorSetup) {}

  private batch(rows: Int32Array, start: number, count: number): Tensors {
    return mapValues(this.setup.data, (matrix) =>
      tf.tensor2d(gatherRows(matrix, rows, start, count, new Float32Array(count * matrix.width)), [
        count,
        matrix.width,
      ]),
    );
  }

  private fed(rows: Int32Array, key: number): Tensors {
    return mapValues(this.setup.feed?.(rows, key) ?? {}, ({ values, shape, fixed }) => {
      const tensor = this.fixed.get(values) ?? tf.tensor(values, shape);
      if (fixed) this.fixed.set(values, tf.keep(tensor));
      return tensor;
    });
  }

  private noise(shape: Shape, key: number): tf.Tensor {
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
        batch: {
          ...this.batch(rows, start, count),
          ...this.fed(rows.subarray(start, start + count), noiseKey),
        },
        scalars: mapValues(scalars, (value) => tf.scalar(value)),
        noise: (shape) => this.noise(shape, streamKey(noiseKey, stream++)),
      }),
    );
    this.pending.push(result);
    this.replace(state);
  }

  select(member: number) {
    this.state = this.members[member] ??= {};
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
    tf.dispose([this.members, this.pending, ...this.fixed.values()]);
  }
}

import * as tf from "@tensorflow/tfjs";
import { webgpu_util, type WebGPUBackend, type WebGPUProgram } from "@tensorflow/tfjs-backend-webgpu";
import type { Shape } from "../layers/kind";
import { sizeOf } from "../layout";
import type { Tensors } from "../optimizers/kind";
import { mapValues } from "../records";
import "../sparse/gpu";
import { EagerExecutor } from "./eager";
import type { ExecutorSetup } from "./executor";

// Otherwise small tensors would be worked on by the CPU, and uploaded at every step.
tf.env().set("WEBGPU_CPU_FORWARD", false);

const WORKGROUP: [number, number, number] = [64, 1, 1];

/** The same numbers as `fillNoise`. */
function noiseProgram(size: number): WebGPUProgram {
  const dispatchLayout = { x: [0] };
  return {
    shaderKey: "noise",
    variableNames: [],
    uniforms: "key : u32,",
    outputShape: [size],
    size: true,
    workgroupSize: WORKGROUP,
    dispatchLayout,
    dispatch: webgpu_util.computeDispatch(dispatchLayout, [size], WORKGROUP),
    getUserCode: () => `
      fn mix32(value : u32) -> u32 {
        var x = (value ^ (value >> 16u)) * 0x7feb352du;
        x = (x ^ (x >> 15u)) * 0x846ca68bu;
        return x ^ (x >> 16u);
      }
      fn main(index : i32) {
        if (index < uniforms.size) {
          setOutputAtIndex(index, f32(mix32(mix32(u32(index)) ^ uniforms.key) >> 8u) / 16777216.0);
        }
      }`,
  };
}

/** Keeps the data on the device beside the weights, and picks each batch there. */
export class GpuExecutor extends EagerExecutor {
  private readonly backend = tf.backend() as WebGPUBackend;
  /** Left out if the data does not fit in a buffer: then each batch is uploaded. */
  private readonly data?: Tensors;
  /** By member: the rows that it was last given, on the device. */
  private readonly orders: Map<Int32Array, tf.Tensor>[] = [];
  private member = 0;
  private fault?: string;
  private readonly noteFault = (event: Event) =>
    (this.fault ??= (event as GPUUncapturedErrorEvent).error.message);

  constructor(setup: ExecutorSetup) {
    super(setup);
    const { device } = this.backend;
    // A failed kernel throws nothing, and leaves zeros.
    device.addEventListener("uncapturederror", this.noteFault);
    void device.lost.then(() => (this.fault = "the device was lost"));
    const limit = Math.min(device.limits.maxStorageBufferBindingSize, device.limits.maxBufferSize);
    if (Object.values(setup.data).every(({ values }) => values.byteLength <= limit)) {
      this.data = mapValues(setup.data, ({ values, width }) =>
        tf.tensor2d(values, [values.length / width, width]),
      );
    }
  }

  override select(member: number) {
    super.select(member);
    this.member = member;
  }

  protected override batch(rows: Int32Array, start: number, count: number): Tensors {
    if (!this.data) return super.batch(rows, start, count);
    const orders = (this.orders[this.member] ??= new Map());
    if (!orders.has(rows)) {
      // Each epoch brings a new order, and the oldest is not needed again.
      for (const [old, tensor] of [...orders].slice(0, -1)) if (orders.delete(old)) tensor.dispose();
      orders.set(rows, tf.keep(tf.tensor1d(rows, "int32")));
    }
    const chosen = tf.slice(orders.get(rows)!, start, count);
    return mapValues(this.data, (matrix) => tf.gather(matrix, chosen));
  }

  protected override noise(shape: Shape, key: number): tf.Tensor {
    const info = this.backend.runWebGPUProgram(noiseProgram(sizeOf(shape)), [], "float32", [
      { type: "uint32", data: [key] },
    ]);
    return tf.reshape(tf.engine().makeTensorFromTensorInfo(info), shape);
  }

  protected override async download(tensor: tf.Tensor): Promise<Float32Array> {
    const values = await super.download(tensor).catch((error: Error) => {
      // A read fails a moment before the loss of the device is announced.
      this.fault ??= error.name === "AbortError" ? "the device was lost" : error.message;
    });
    if (!values || this.fault) throw new Error(this.fault?.split("\n")[0]);
    return values;
  }

  override dispose() {
    super.dispose();
    tf.dispose([this.data ?? {}, ...this.orders.flatMap((orders) => [...orders.values()])]);
    this.backend.device.removeEventListener("uncapturederror", this.noteFault);
  }
}

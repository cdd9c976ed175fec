import * as tf from "@tensorflow/tfjs";
import { mapValues } from "../records";
import "../sparse/cpu";
import { Graph, type Node } from "./graph";
import { borrow } from "./lower/borrow";
import type { Recording, Traced } from "./lower/kind";
import { Lanes } from "./lower/lanes";
import { lowerings } from "./lower/registry";

const NAME = "recorder";

/** A backend of TensorFlow.js that computes nothing: it notes each kernel in a graph, gradients included. */
class Recorder extends tf.KernelBackend implements Recording {
  graph = new Graph();
  private relaxed = false;
  private nodes = new WeakMap<object, Node>();

  /** Records the tensor code in `work` in a graph of its own. */
  record<Result>(relaxed: boolean, work: () => Result): { graph: Graph; result: Result } {
    const graph = (this.graph = new Graph());
    this.relaxed = relaxed;
    // Takes effect at once, since the backend needs no start-up.
    void tf.setBackend(NAME);
    tf.engine().startScope();
    try {
      return { graph, result: work() };
    } finally {
      tf.engine().endScope();
      this.graph = new Graph();
    }
  }

  lanes(size: number) {
    return new Lanes(this.graph, size, this.relaxed);
  }

  nodeOf({ dataId }: tf.TensorInfo): Node {
    return this.nodes.get(dataId)!;
  }

  tensorOf(traced: Traced): tf.Tensor {
    return tf.engine().makeTensorFromTensorInfo(this.infoOf(traced), this);
  }

  private infoOf({ node, shape, dtype }: Traced): tf.TensorInfo {
    const dataId = {};
    this.nodes.set(dataId, node);
    return { dataId, shape, dtype };
  }

  runKernel(name: string, given: tf.NamedTensorInfoMap, attrs: tf.NamedAttrMap = {}) {
    const present = Object.fromEntries(Object.entries(given ?? {}).filter(([, input]) => input)) as Record<
      string,
      tf.TensorInfo
    >;
    const inputs = mapValues(present, (input) => ({
      node: this.nodeOf(input),
      shape: input.shape,
      dtype: input.dtype,
    }));
    // The fast kernels' loops run at least once.
    const empty = Object.values(inputs).some(({ node }) => node.size === 0);
    const traced =
      (empty ? undefined : lowerings[name]?.(this, inputs, attrs as never)) ??
      borrow(this, name, inputs, attrs);
    return Array.isArray(traced) ? traced.map((each) => this.infoOf(each)) : this.infoOf(traced);
  }

  override write(values: tf.backend_util.BackendValues, shape: number[], dtype: tf.DataType) {
    return this.infoOf({ node: this.graph.constant(values as Float32Array), shape, dtype }).dataId;
  }

  override readSync(dataId: object) {
    const node = this.nodes.get(dataId);
    if (node?.kind !== "constant") throw new Error("a routine looked at a value while it was being recorded");
    return node.values;
  }

  override disposeData = () => true;
  override incRef() {}
  override refCount = () => 1;
  override numDataIds = () => 0;
  override floatPrecision = () => 32 as const;
  override memory = () => ({ unreliable: true });
}

export const recorder = new Recorder();

tf.registerBackend(NAME, () => recorder, -1);
for (const { kernelName } of tf.getKernelsForBackend("cpu")) {
  tf.registerKernel({
    kernelName,
    backendName: NAME,
    kernelFunc: ({ inputs, attrs }) => recorder.runKernel(kernelName, inputs, attrs),
  });
}

import * as tf from "@tensorflow/tfjs";
import { webgpu_util, type WebGPUBackend } from "@tensorflow/tfjs-backend-webgpu";
import {
  SPARSE_KERNELS,
  type CarryInputs,
  type DotsInputs,
  type Gate,
  type SparseKernel,
  type WinnersInputs,
} from "./kernels";

const WORKGROUP: [number, number, number] = [64, 1, 1];

/** One invocation makes one value of the output, at `row` and `c`, so that none needs an atomic add. */
interface Shader {
  shape: [number, number];
  /** Sizes that the code reads as `uniforms.first` and `uniforms.second`. */
  sizes: [number, number];
  code: string;
}

const overLinks = (body: string) => `
  for (var at = i32(offsets[row]); at < i32(offsets[row + 1]); at++) {
    let source = i32(sources[at]) * uniforms.first + c;
    ${body}
  }`;

const shaders = {
  SparseCarry: (
    { offsets, x, weights, winners }: CarryInputs<tf.TensorInfo>,
    { gate }: { gate?: Gate },
  ): Shader => ({
    shape: [offsets.shape[0] - 1, x.shape[1]],
    sizes: [x.shape[1], weights?.shape[1] ?? 1],
    code: overLinks(`
      let link = order[at];
      ${winners ? `if (winners[${gate === "target" ? "index" : "source"}] != link) { continue; }` : ""}
      value += x[source]${weights ? " * weights[i32(link) * uniforms.second + c * uniforms.second / uniforms.first]" : ""};`),
  }),

  SparseWinners: ({ offsets, x }: WinnersInputs<tf.TensorInfo>, { sign }: { sign: number }): Shader => ({
    shape: [offsets.shape[0] - 1, x.shape[1]],
    sizes: [x.shape[1], sign],
    code: `value = -1.0; var best = 0.0;
      ${overLinks(`let seen = f32(uniforms.second) * x[source]; if (value < 0.0 || seen > best) { best = seen; value = order[at]; }`)}`,
  }),

  // `from` is a reserved word in WGSL.
  SparseDots: ({ from, a }: DotsInputs<tf.TensorInfo>, { heads }: { heads: number }): Shader => ({
    shape: [from.shape[0], heads],
    sizes: [heads, a.shape[1] / heads],
    code: `
      let start = (i32(starts[row]) * uniforms.first + c) * uniforms.second;
      let end = (i32(to[row]) * uniforms.first + c) * uniforms.second;
      for (var k = 0; start >= 0 && k < uniforms.second; k++) { value += a[start + k] * b[end + k]; }`,
  }),
} satisfies Record<SparseKernel, unknown>;

for (const kernelName of SPARSE_KERNELS) {
  tf.registerKernel({
    kernelName,
    backendName: "webgpu",
    kernelFunc({ inputs, attrs, backend }) {
      const { shape, sizes, code } = shaders[kernelName](inputs as never, attrs as never);
      const dispatchLayout = { x: [0, 1] };
      const program = {
        shaderKey: kernelName + Object.keys(inputs) + code,
        variableNames: Object.keys(inputs).map((name) => (name === "from" ? "starts" : name)),
        uniforms: "first : i32, second : i32,",
        outputShape: shape,
        size: true,
        workgroupSize: WORKGROUP,
        dispatchLayout,
        dispatch: webgpu_util.computeDispatch(dispatchLayout, shape, WORKGROUP),
        getUserCode: () => `
          fn main(index : i32) {
            if (index >= uniforms.size) { return; }
            let row = index / uniforms.first;
            let c = index % uniforms.first;
            var value = 0.0;
            ${code}
            setOutputAtIndex(index, value);
          }`,
      };
      const uniforms = sizes.map((size) => ({ type: "int32", data: [size] }));
      return (backend as WebGPUBackend).runWebGPUProgram(
        program,
        Object.values(inputs) as tf.TensorInfo[],
        "float32",
        uniforms,
      );
    },
  });
}

import { check, lookUp } from "../checks";
import { activationOf } from "../net/activations";
import type { StoredLayer } from "../net/format";
import { weightOf } from "../net/layers/kind";
import { runtimeLayers } from "../net/layers/registry";
import type { Step } from "./format";
import type { Links } from "./routes";
import type { SparseRows } from "./sparse-rows";

export interface Rows {
  count: number;
  width: number;
  /** Row-major. A call, so that sparse inputs are spread out only for steps that need it. */
  dense(): Float64Array;
  sparse?: SparseRows;
}

/** Fills `output`, which holds zeros. */
export type Apply = (inputs: Rows[], output: Float64Array, links: Links) => void;
type Prepare = (step: Step, own: StoredLayer, widths: number[]) => Apply;

const OPERATIONS: Record<string, (a: number, b: number) => number> = {
  add: (a, b) => a + b,
  mean: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  max: Math.max,
};

function propagate(
  x: Float64Array,
  width: number,
  { from, to, weights }: Links,
  output: Float64Array,
  reduce = "sum",
  shares?: Rows,
) {
  const merge = reduce === "sum" ? OPERATIONS.add : reduce === "max" ? Math.max : Math.min;
  const reached = new Uint8Array(output.length / width);
  const [heads, byHead] = [shares?.width ?? 1, shares?.dense()];
  to.forEach((target, link) => {
    for (let c = 0; c < width; c++) {
      const value =
        x[from[link] * width + c] *
        (weights?.[link] ?? 1) *
        (byHead?.[link * heads + Math.floor((c * heads) / width)] ?? 1);
      output[target * width + c] = reached[target] ? merge(output[target * width + c], value) : value;
    }
    reached[target] = 1;
  });
  return output;
}

const eachValue =
  (compute: (value: number, column: number) => number): Apply =>
  ([x], output) =>
    x.dense().forEach((value, at) => (output[at] = compute(value, at % x.width)));

const graphSteps: Record<string, Prepare> = {
  product({ width: units }, own, [width]) {
    const kernel = weightOf(own, "kernel", [width, units]);
    return ([x], output) => {
      const { offsets, columns, values = x.dense() } = x.sparse ?? {};
      for (let row = 0; row < x.count; row++) {
        for (let at = offsets?.[row] ?? row * width, end = offsets?.[row + 1] ?? at + width; at < end; at++) {
          const [value, start] = [values[at], (columns?.[at] ?? at % width) * units];
          if (value !== 0)
            for (let c = 0; c < units; c++) output[row * units + c] += value * kernel[start + c];
        }
      }
    };
  },
  bias(step, own) {
    const [bias, activate] = [weightOf(own, "bias", [step.width]), activationOf(step)];
    return eachValue((value, column) => activate(value + bias[column]));
  },
  scale(step, own) {
    const factors = weightOf(own, "factors", [step.width]);
    return eachValue((value, column) => value * factors[column]);
  },
  total:
    ({ width }) =>
    ([x], output) =>
      x.dense().forEach((value, at) => (output[Math.floor((at * width) / x.width)] += value)),
  combine({ operation, width }) {
    const merge = lookUp(OPERATIONS, operation, "operation");
    return (inputs, output) =>
      inputs.forEach((x, index) => {
        const values = x.dense();
        for (let at = 0; at < output.length; at++) {
          const value =
            values[x.width === width ? at : Math.floor(at / width)] /
            (operation === "mean" ? inputs.length : 1);
          output[at] = index === 0 ? value : merge(output[at], value);
        }
      });
  },
  carry:
    ({ width, reduce }) =>
    ([x, shares], output, links) =>
      void propagate(x.dense(), width, links, output, reduce, shares),
  softmax:
    ({ width }) =>
    ([x], output, links) => {
      const byTarget = (values: Float64Array, reduce: string) => {
        const reduced = propagate(values, width, links, new Float64Array(links.targets * width), reduce);
        return (at: number) => reduced[links.to[Math.floor(at / width)] * width + (at % width)];
      };
      const largest = byTarget(x.dense(), "max");
      const powers = x.dense().map((value, at) => Math.exp(value - largest(at)));
      const total = byTarget(powers, "sum");
      output.set(powers.map((value, at) => value / total(at)));
    },
};

/** Whether a step's width follows from those of its inputs. A product's is checked with its kernel. */
function fits({ kind, width }: Step, widths: number[]): boolean {
  if (kind === "combine")
    return widths.includes(width) && widths.every((each) => each === width || each === 1);
  return kind === "product" || (kind === "total" ? widths[0] >= width : widths[0] === width);
}

export const prepareStep: Prepare = (step, own, widths) => {
  const fault = `the step "${step.name}" has the wrong width`;
  if (Object.hasOwn(graphSteps, step.kind)) {
    check(fits(step, widths), fault);
    return graphSteps[step.kind](step, own, widths);
  }
  const { shape, apply } = lookUp(
    runtimeLayers,
    step.kind,
    "layer",
  )(
    own,
    widths.map((width) => [width]),
  );
  check(String(shape) === String(step.width), fault);
  const rowOf = (values: Float64Array, width: number, row: number) =>
    values.subarray(row * width, (row + 1) * width);
  return (inputs, output) => {
    for (let row = 0; row < inputs[0].count; row++)
      apply(
        inputs.map((x) => rowOf(x.dense(), x.width, row)),
        rowOf(output, step.width, row),
      );
  };
};

import { backend_util, upcastType, type DataType } from "@tensorflow/tfjs";
import type { Shape } from "../../layers/kind";
import { sizeOf } from "../../layout";
import { readThrough } from "./arrange";
import { erf, exp, expm1, log, log1p, power, sine, tanh } from "./functions";
import { stridesOf } from "./grid";
import type { Lowering, Recording, Traced } from "./kind";
import { each, type Lane, type Lanes } from "./lanes";

/** How to read `x` when it is broadcast to `shape`. */
function broadcast(recording: Recording, x: Traced, shape: Shape): Lane {
  const { node } = x;
  if (node.kind === "constant" && node.values.every((value) => value === node.values[0]))
    return node.values[0];
  if (node.size === sizeOf(shape)) return each(node);
  if (node.size === 1) return { node, access: "single" };

  const own = [...new Array<number>(shape.length - x.shape.length).fill(1), ...x.shape];
  const firstOwn = own.findIndex((length) => length > 1);
  const lastOwn = own.findLastIndex((length) => length > 1);
  if (sizeOf(shape.slice(firstOwn)) === node.size) return { node, access: "cycle", period: node.size };
  if (sizeOf(shape.slice(0, lastOwn + 1)) === node.size)
    return { node, access: "stretch", period: sizeOf(shape) / node.size };
  const strides = stridesOf(own).map((stride, axis) => (own[axis] === 1 ? 0 : stride));
  return each(readThrough(recording, x, shape, { offset: 0, strides }).node);
}

type Formula<Attributes> = (m: Lanes, inputs: Record<string, Lane>, attributes: Attributes) => Lane;

function elementwise<Attributes>(formula: Formula<Attributes>, type?: DataType): Lowering<Attributes> {
  return (recording, inputs, attributes) => {
    const tensors = Object.values(inputs);
    const shape = tensors.map((x) => x.shape).reduce((a, b) => backend_util.assertAndGetBroadcastShape(a, b));
    const m = recording.lanes(sizeOf(shape));
    const lanes = Object.entries(inputs).map(([name, x]) => [name, broadcast(recording, x, shape)]);
    const dtype = type ?? tensors.map((x) => x.dtype).reduce((a, b) => upcastType(a, b));
    return { node: m.node(formula(m, Object.fromEntries(lanes), attributes)), shape, dtype };
  };
}

const unary = (formula: (m: Lanes, x: Lane) => Lane) => elementwise((m, { x }) => formula(m, x), "float32");
const test = (mask: (m: Lanes, a: Lane, b: Lane) => Lane) =>
  elementwise((m, { a, b }) => m.flag(mask(m, a, b)), "bool");

function filled({ graph }: Recording, shape: Shape, value: number, dtype: DataType): Traced {
  return { node: graph.constant(new Float32Array(sizeOf(shape)).fill(value)), shape, dtype };
}

export const elementwiseOperations = {
  Add: elementwise((m, { a, b }) => m.add(a, b)),
  AddN: elementwise((m, terms) => Object.values(terms).reduce(m.add)),
  Sub: elementwise((m, { a, b }) => m.subtract(a, b)),
  Multiply: elementwise((m, { a, b }) => m.multiply(a, b)),
  RealDiv: elementwise((m, { a, b }) => m.divide(a, b), "float32"),
  Pow: elementwise((m, { a, b }) => power(m, a, b)),
  Maximum: elementwise((m, { a, b }) => m.apply("max", a, b)),
  Minimum: elementwise((m, { a, b }) => m.apply("min", a, b)),
  SquaredDifference: elementwise((m, { a, b }) => power(m, m.subtract(a, b), 2)),
  ClipByValue: elementwise((m, { x }, limits: { clipValueMin: number; clipValueMax: number }) =>
    m.clamp(x, limits.clipValueMin, limits.clipValueMax),
  ),

  Neg: elementwise((m, { x }) => m.negate(x)),
  Abs: elementwise((m, { x }) => m.abs(x)),
  Square: elementwise((m, { x }) => m.multiply(x, x)),
  Sign: elementwise((m, { x }) => m.subtract(m.flag(m.less(0, x)), m.flag(m.less(x, 0)))),
  Floor: unary((m, x) => m.apply("floor", x)),
  Ceil: unary((m, x) => m.apply("ceil", x)),
  Sqrt: unary((m, x) => m.apply("sqrt", x)),
  Rsqrt: unary((m, x) => m.divide(1, m.apply("sqrt", x))),
  Reciprocal: unary((m, x) => m.divide(1, x)),
  Exp: unary(exp),
  Expm1: unary(expm1),
  Log: unary(log),
  Log1p: unary(log1p),
  Sin: unary((m, x) => sine(m, x, 0)),
  Cos: unary((m, x) => sine(m, x, 0.5)),
  Erf: unary(erf),

  Tanh: unary(tanh),
  Sigmoid: unary((m, x) => m.divide(1, m.add(exp(m, m.negate(x)), 1))),
  Softplus: unary((m, x) => m.add(m.apply("atLeast", x, 0), log1p(m, exp(m, m.negate(m.abs(x)))))),
  Relu: unary((m, x) => m.apply("atLeast", x, 0)),
  LeakyRelu: elementwise((m, { x }, { alpha }: { alpha: number }) =>
    m.choose(m.less(x, 0), m.multiply(x, alpha), x),
  ),
  Elu: unary((m, x) => m.choose(m.less(x, 0), expm1(m, x), x)),
  EluGrad: elementwise((m, { dy, y }) => m.choose(m.less(y, 0), m.multiply(dy, m.add(y, 1)), dy)),
  Step: elementwise((m, { x }, { alpha }: { alpha: number }) =>
    alpha ? m.choose(m.less(0, x), 1, alpha) : m.flag(m.less(0, x)),
  ),

  Equal: test((m, a, b) => m.apply("equal", a, b)),
  NotEqual: test((m, a, b) => m.apply("unequal", a, b)),
  Less: test((m, a, b) => m.less(a, b)),
  LessEqual: test((m, a, b) => m.apply("lessOrEqual", a, b)),
  Greater: test((m, a, b) => m.less(b, a)),
  GreaterEqual: test((m, a, b) => m.apply("lessOrEqual", b, a)),
  LogicalAnd: elementwise((m, { a, b }) => m.apply("and", a, b)),
  LogicalOr: elementwise((m, { a, b }) => m.apply("or", a, b)),
  LogicalNot: elementwise((m, { x }) => m.subtract(1, x)),
  Select: elementwise((m, { condition, t, e }) => m.choose(m.apply("unequal", condition, 0), t, e)),

  Cast(recording, inputs, { dtype }: { dtype: DataType }) {
    if (dtype === "float32" || dtype === inputs.x.dtype) return { ...inputs.x, dtype };
    const convert: Formula<unknown> = (m, { x }) =>
      dtype === "bool" ? m.flag(m.apply("unequal", x, 0)) : m.apply("truncate", x);
    return elementwise(convert, dtype)(recording, inputs, {});
  },
  Fill: (recording, _inputs, { shape, value, dtype }: { shape: Shape; value: number; dtype?: DataType }) =>
    filled(recording, shape, value, dtype ?? "float32"),
  ZerosLike: (recording, { x }) => filled(recording, x.shape, 0, x.dtype),
  OnesLike: (recording, { x }) => filled(recording, x.shape, 1, x.dtype),
} satisfies Record<string, Lowering>;

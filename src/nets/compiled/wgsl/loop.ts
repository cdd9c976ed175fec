import type { Loop } from "../fuse/emit";
import type { Primitive } from "../fuse/primitives";
import type { Node, Operand } from "../graph";
import { bitsOf, type Shader } from "./shader";

type Form = (...operands: string[]) => string;

const infix =
  (sign: string): Form =>
  (a, b) =>
    `u(f(${a}) ${sign} f(${b}))`;
const builtin =
  (name: string): Form =>
  (...operands) =>
    `u(${name}(${operands.map((bits) => `f(${bits})`)}))`;

/** By its bits, since a shader's compiler may take it that no float is NaN. */
const isNaN = (x: string) => `((${x} & 0x7fffffffu) > 0x7f800000u)`;
/** False for NaN on every GPU. Otherwise a weight that has turned NaN could pass for a tiny one, and be set to zero. */
const mask =
  (sign: string): Form =>
  (a, b) =>
    `select(0u, 0xffffffffu, (f(${a}) ${sign} f(${b})) & !${isNaN(a)} & !${isNaN(b)})`;
/** WGSL's own `min` and `max` drop a NaN, which would hide that training has diverged. */
const keepingNaN =
  (name: string): Form =>
  (a, b) =>
    `select(select(${builtin(name)(a, b)}, ${b}, ${isNaN(b)}), ${a}, ${isNaN(a)})`;

/**
 * From bits to bits. Exponentials, powers, tanh and the like are built from these, as on WASM, so that none depends on
 * a GPU's own, which may be coarse, overflow, or refuse a negative base.
 */
const forms: Record<Primitive, Form> = {
  copy: (x) => x,
  add: infix("+"),
  subtract: infix("-"),
  multiply: infix("*"),
  divide: infix("/"),
  multiplyAdd: builtin("fma"),
  abs: (x) => `${x} & 0x7fffffffu`,
  negate: (x) => `${x} ^ 0x80000000u`,
  sqrt: builtin("sqrt"),
  min: keepingNaN("min"),
  max: keepingNaN("max"),
  atMost: keepingNaN("min"),
  atLeast: keepingNaN("max"),
  ceil: builtin("ceil"),
  floor: builtin("floor"),
  truncate: builtin("trunc"),
  nearest: builtin("round"),
  equal: mask("=="),
  unequal: (a, b) => `~${mask("==")(a, b)}`,
  less: mask("<"),
  lessOrEqual: mask("<="),
  and: (a, b) => `${a} & ${b}`,
  andNot: (a, b) => `${a} & ~${b}`,
  or: (a, b) => `${a} | ${b}`,
  choose: (a, b, mask) => `select(${b}, ${a}, ${mask} != 0)`,
  intoExponent: (x) => `${x} << 23`,
  exponent: (x) => `u(f32(${x} >> 23))`,
};

const INDICES = {
  each: () => "i",
  single: () => "0",
  cycle: (period?: number) => `i % ${period}`,
  stretch: (period?: number) => `i / ${period}`,
};

/** The function `finish`, which takes value `i` of the loop's head, if any, through the loop and stores what is needed. */
export function finishOf(
  { head, nodes, stored }: Loop,
  shader: Shader,
  addressOf: (node: Node) => number,
): string {
  const names = new Map<Node, string>(head && [[head, "value"]]);
  const loaded = new Map<string, string>();
  const lines: string[] = [];
  const declare = (code: string) => `v${lines.push(`let v${lines.length} = ${code};`) - 1}`;

  function nameOf({ node, access, period }: Operand): string {
    if (names.has(node)) return names.get(node)!;
    // NaN and the infinities come from memory, where a compiler cannot reason them away.
    const literal = node.kind === "constant" && node.size === 1 && Number.isFinite(node.values[0]);
    const code = literal ? bitsOf(node.values[0]) : shader.input(addressOf(node))(INDICES[access](period));
    if (!loaded.has(code)) loaded.set(code, declare(code));
    return loaded.get(code)!;
  }

  for (const node of nodes) names.set(node, declare(forms[node.primitive](...node.operands.map(nameOf))));
  // Stores come last, so that a weight is read before it is replaced.
  for (const node of stored) lines.push(`${shader.output(addressOf(node))("i")} = ${names.get(node)};`);
  return `fn finish(i: u32, value: u32) {\n${lines.join("\n")}\n}`;
}

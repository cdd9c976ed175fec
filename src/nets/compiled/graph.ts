import type { Primitive } from "./fuse/primitives";
import type { Machine } from "./machine";
import type { Operation } from "./operations";

/** How an element-wise node reads an input at position i: `[i]`, `[0]`, `[i % period]` or `[⌊i / period⌋]`. */
type Access = "each" | "single" | "cycle" | "stretch";

export interface Operand {
  node: Node;
  access: Access;
  period?: number;
}

/** Given the addresses of its result and its inputs, returns the work to do at each replay on WASM. */
export type Bind = (machine: Machine, to: number, ...from: number[]) => () => void;

interface NodeBase {
  /** Counts up, so inputs come before their users. */
  id: number;
  /** A node is a flat run of float32. Shapes, booleans and integers exist only while recording. */
  size: number;
  inputs: Node[];
  /** Whether it is the same at every replay, and so computed only once. */
  fixed: boolean;
}

export type MapNode = NodeBase & { kind: "map"; primitive: Primitive; operands: Operand[]; period?: number };
export type CallNode = NodeBase & { kind: "call"; operation: Operation; bind: Bind };
export type Node =
  | (NodeBase & { kind: "given"; address: number })
  | (NodeBase & { kind: "constant"; values: Float32Array })
  | MapNode
  | CallNode;

type WithoutId<Each> = Each extends unknown ? Omit<Each, "id"> : never;

/** The operations of a recorded routine. The same operation on the same inputs is one node. */
export class Graph {
  readonly nodes: Node[] = [];
  private readonly known = new Map<string, Node>();

  private add(node: WithoutId<Node>, key?: string): Node {
    const existing = key === undefined ? undefined : this.known.get(key);
    if (existing) return existing;
    const added = { ...node, id: this.nodes.length };
    this.nodes.push(added);
    if (key !== undefined) this.known.set(key, added);
    return added;
  }

  /** Values that the caller puts at `address` before a replay. */
  given(size: number, address: number): Node {
    return this.add({ kind: "given", size, address, inputs: [], fixed: false });
  }

  constant(values: ArrayLike<number>): Node {
    const key = values.length === 1 ? `constant ${Object.is(values[0], -0) ? "-0" : values[0]}` : undefined;
    return this.add(
      { kind: "constant", size: values.length, values: Float32Array.from(values), inputs: [], fixed: true },
      key,
    );
  }

  /** All operands with a period must have the same one. */
  map(primitive: Primitive, size: number, operands: Operand[]): Node {
    const inputs = operands.map(({ node }) => node);
    const period = operands.find((operand) => operand.period)?.period;
    const key = `${primitive} ${size} ${period} ${operands.map(({ node, access }) => node.id + access)}`;
    return this.add(
      { kind: "map", primitive, size, operands, period, inputs, fixed: inputs.every(isFixed) },
      key,
    );
  }

  call(operation: Operation, size: number, inputs: Node[], bind: Bind, fixed = inputs.every(isFixed)): Node {
    return this.add(
      { kind: "call", operation, size, inputs, bind, fixed },
      JSON.stringify([operation, size, inputs.map(({ id }) => id)], spellNumbers),
    );
  }
}

/** JSON has one word for NaN and both infinities. */
const spellNumbers = (_key: string, value: unknown) => (typeof value === "number" ? String(value) : value);

const isFixed = (node: Node) => node.fixed;

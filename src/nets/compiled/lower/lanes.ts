import type { Primitive } from "../fuse/primitives";
import type { Graph, Node, Operand } from "../graph";

export type Lane = Operand | number;

export const each = (node: Node): Operand => ({ node, access: "each" });

/** Builds element-wise arithmetic on `size` values out of primitives. */
export class Lanes {
  constructor(
    private readonly graph: Graph,
    private readonly size: number,
    private readonly relaxed: boolean,
  ) {}

  apply(primitive: Primitive, ...lanes: Lane[]): Operand {
    const operands = lanes.map((lane): Operand =>
      typeof lane === "number" ? { node: this.graph.constant([lane]), access: "single" } : lane,
    );
    const period = operands.find((operand) => operand.period)?.period;
    const agreeing = operands.map((operand) =>
      operand.period && operand.period !== period ? this.apply("copy", operand) : operand,
    );
    return each(this.graph.map(primitive, this.size, agreeing));
  }

  /** A node that holds all the values. */
  node(lane: Lane): Node {
    return typeof lane !== "number" && lane.access === "each" ? lane.node : this.apply("copy", lane).node;
  }

  add = (a: Lane, b: Lane) => this.apply("add", a, b);
  subtract = (a: Lane, b: Lane) => this.apply("subtract", a, b);
  multiply = (a: Lane, b: Lane): Lane => (a === 1 ? b : b === 1 ? a : this.apply("multiply", a, b));
  divide = (a: Lane, b: Lane) => this.apply("divide", a, b);
  abs = (x: Lane) => this.apply("abs", x);
  negate = (x: Lane) => this.apply("negate", x);
  less = (a: Lane, b: Lane) => this.apply("less", a, b);
  choose = (mask: Lane, ifSet: Lane, otherwise: Lane) => this.apply("choose", ifSet, otherwise, mask);
  clamp = (x: Lane, low: Lane, high: Lane) => this.apply("atMost", this.apply("atLeast", x, low), high);
  /** 1 where the mask is set, else 0. */
  flag = (mask: Lane) => this.apply("and", mask, 1);

  multiplyAdd(a: Lane, b: Lane, c: Lane): Operand {
    return this.relaxed ? this.apply("multiplyAdd", a, b, c) : this.add(this.multiply(a, b), c);
  }

  /** By Horner's rule. The coefficients start with the constant one. */
  polynomial(x: Lane, coefficients: number[]): Lane {
    return (coefficients as Lane[]).reduceRight((higher, coefficient) =>
      this.multiplyAdd(higher, x, coefficient),
    );
  }

  /** `x` with the sign of `model`. It must not be negative. */
  signedLike(x: Lane, model: Lane): Operand {
    return this.apply("or", x, this.apply("and", model, -0));
  }
}

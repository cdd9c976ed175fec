import { sizeOf } from "../../layout";
import type { Node } from "../graph";
import { floats, type Lowering, type Recording } from "./kind";

/** The product of an m × k and a k × n matrix, either of which may be stored transposed. */
export function product(
  { graph }: Recording,
  a: Node,
  b: Node,
  k: number,
  transposeA = false,
  transposeB = false,
): Node {
  const [m, n] = [a.size / k, b.size / k];
  const strides = (lines: number, alongK: boolean) =>
    alongK ? { line: k * 4, step: 4 } : { line: 4, step: lines * 4 };
  return graph.call(
    { name: "matmul", m, n, k, transposeA, transposeB },
    m * n,
    [a, b],
    ({ threadPool }, c, aAt, bAt) =>
      threadPool.prepare({
        c,
        a: { at: aAt, ...strides(m, !transposeA) },
        b: { at: bAt, ...strides(n, transposeB) },
        m,
        n,
        k,
      }),
  );
}

export const products = {
  BatchMatMul(recording, { a, b }, { transposeA, transposeB }: { transposeA: boolean; transposeB: boolean }) {
    const batch = (a.shape.length > b.shape.length ? a : b).shape.slice(0, -2);
    if (sizeOf(a.shape.slice(0, -2)) > 1 || sizeOf(b.shape.slice(0, -2)) > 1) return undefined;
    const [m, k] = transposeA ? a.shape.slice(-2).reverse() : a.shape.slice(-2);
    if (b.shape.at(transposeB ? -1 : -2) !== k) return undefined;
    return floats(product(recording, a.node, b.node, k, transposeA, transposeB), [
      ...batch,
      m,
      b.node.size / k,
    ]);
  },
} satisfies Record<string, Lowering>;

import type { Gate, SparseKernel } from "../../sparse/kernels";
import { floats, type Lowering } from "./kind";

export const sparseOperations = {
  SparsePropagate({ graph }, { offsets, sources, order, x, weights, winners }, { gate }: { gate?: Gate }) {
    const [rows, width, heads] = [offsets.shape[0] - 1, x.shape[1], weights?.shape[1] ?? 1];
    const inputs = [offsets, sources, order, x, winners ?? weights].flatMap((each) => each?.node ?? []);
    const node = graph.call(
      { name: "sparsePropagate", width, heads, gate: winners && (gate ?? "source") },
      rows * width,
      inputs,
      ({ kernels }, to, a, b, c, values, extra = 0) =>
        winners
          ? () =>
              kernels.sparsePropagateWinners(
                to,
                a,
                b,
                c,
                values,
                extra,
                rows,
                width * 4,
                Number(gate === "target"),
              )
          : () => kernels.sparsePropagate(to, a, b, c, values, extra, rows, width * 4, heads),
    );
    return floats(node, [rows, width]);
  },

  SparseWinners({ graph }, { offsets, sources, order, x }, { sign }: { sign: number }) {
    const [rows, width] = [offsets.shape[0] - 1, x.shape[1]];
    const inputs = [offsets, sources, order, x].map(({ node }) => node);
    const node = graph.call(
      { name: "sparseWinners", width, sign },
      rows * width,
      inputs,
      ({ kernels }, to, a, b, c, values) =>
        () =>
          kernels.sparseWinners(to, a, b, c, values, rows, width * 4, sign),
    );
    return floats(node, [rows, width]);
  },

  SparseDots({ graph }, { from, to, a, b }, { heads }: { heads: number }) {
    const [links, width] = [from.shape[0], a.shape[1]];
    const inputs = [from, to, a, b].map(({ node }) => node);
    const node = graph.call(
      { name: "sparseDots", width, heads },
      links * heads,
      inputs,
      ({ kernels }, into, starts, ends, left, right) =>
        () =>
          kernels.sparseDots(into, starts, ends, left, right, links, width * 4, heads),
    );
    return floats(node, [links, heads]);
  },
} satisfies Record<SparseKernel, Lowering>;

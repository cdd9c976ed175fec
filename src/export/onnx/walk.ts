import { UNKNOWN } from "../../runtime/trees/format";
import type { Walk } from "../program/walk";
import type { Graph } from "./graph";

/**
 * The walkers of all rows, as one list. ONNX's own tree operators would not do: they add in float32, and cannot divide
 * a row among branches.
 */
export function walkTrees(
  graph: Graph,
  slots: string,
  width: number,
  { roots, tiers, maskSlots, amounts }: Walk,
) {
  const op = (name: string, ...inputs: string[]) => graph.op(name, inputs);
  const forEachWalker = (x: string) => graph.reshape(op("Expand", x, graph.shape(roots.length)), [-1]);
  const rowCount = graph.gather(graph.shape(), graph.integer(0));
  const values = graph.reshape(slots, [-1]);
  let rows = forEachWalker(graph.reshape(op("Range", graph.integer(0), rowCount, graph.integer(1)), [-1, 1]));
  let nodes = forEachWalker(graph.integers(roots));
  let weights = forEachWalker(graph.number(1));

  for (const tier of tiers) {
    // A walker that has reached its leaf reads the entries at 0, which change nothing.
    const isWalking = op("Greater", nodes, graph.integer(0));
    const at = op("Where", isWalking, nodes, graph.integer(0));
    const [slot, first, second] = [tier.slot.map((place) => place - 1), tier.first, tier.second].map(
      (field) => graph.cast(graph.gather(graph.tensor("int32", [0, ...field]), at), "int64"),
    );
    const cut = graph.gather(graph.numbers([0, ...tier.cut]), at);
    const x = graph.gather(values, op("Add", op("Mul", rows, graph.integer(width)), slot));
    let takesSecond = op("Greater", x, cut);
    if (tier.slot.some((place) => place <= maskSlots)) {
      const isMask = op("Less", slot, graph.integer(maskSlots));
      const bits = op("Mul", op("Where", isMask, x, graph.number(0)), cut);
      const isSet = op("GreaterOrEqual", op("Sub", bits, graph.floor(bits)), graph.number(0.5));
      takesSecond = op("Or", isSet, op("And", op("Not", isMask), takesSecond));
    }
    nodes = op("Where", isWalking, op("Where", takesSecond, second, first), nodes);
    if (!tier.share.some(Boolean)) continue;

    const isUnknown = op("Equal", x, graph.number(UNKNOWN));
    const share = op(
      "Where",
      isUnknown,
      graph.gather(graph.numbers([0, ...tier.share]), at),
      graph.number(0),
    );
    const parts = op("Greater", share, graph.number(0));
    const joined = (staying: string, leaving: string) =>
      graph.op("Concat", [staying, op("Compress", leaving, parts)], { axis: 0 });
    [rows, nodes, weights] = [
      joined(rows, rows),
      joined(nodes, second),
      joined(op("Mul", weights, op("Sub", graph.number(1), share)), op("Mul", weights, share)),
    ];
  }
  const leaves = op("Neg", nodes);
  return graph.columns(
    amounts.map((own) =>
      graph.sumByRow(rows, op("Mul", weights, graph.gather(graph.numbers([0, ...own]), leaves))),
    ),
  );
}

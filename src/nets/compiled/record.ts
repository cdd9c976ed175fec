import * as tf from "@tensorflow/tfjs";
import type { Shape } from "../layers/kind";
import { sizeOf } from "../layout";
import { streamKey } from "../noise";
import type { Routine } from "../program";
import { mapValues } from "../records";
import type { Graph, Node } from "./graph";
import { floats } from "./lower/kind";
import { each } from "./lower/lanes";
import type { Machine } from "./machine";
import type { Update } from "./place";
import { recorder } from "./recorder";

export type Buffers = Record<string, { address: number; shape: Shape }>;

/**
 * The momentum of a unit that gets no gradient decays into denormal numbers and stays there. Many processors are
 * a hundred times slower on those, and WebAssembly has no switch to flush them.
 */
const NEGLIGIBLE = 1e-30;

function withoutDenormals(node: Node): Node {
  const m = recorder.lanes(node.size);
  return m.apply("andNot", each(node), m.less(m.abs(each(node)), NEGLIGIBLE)).node;
}

export interface RecordedRoutine {
  graph: Graph;
  result: Node;
  updates: Update[];
}

/** Runs a routine once, on tensors that stand for the buffers. `relaxed` allows fused multiply-adds. */
export function recordRoutine(
  routine: Routine,
  buffers: Record<"state" | "batch" | "scalars", Buffers>,
  relaxed: boolean,
): RecordedRoutine {
  const tensorsFor = (group: Buffers) =>
    mapValues(group, ({ address, shape }) =>
      recorder.tensorOf(floats(recorder.graph.given(sizeOf(shape), address), shape)),
    );

  let streams = 0;
  function noise(shape: Shape) {
    const [stream, size] = [streams++, sizeOf(shape)];
    const draw = (machine: Machine, to: number) => () =>
      machine.kernels.noise(to, size, streamKey(machine.noiseKey, stream));
    return recorder.tensorOf(
      floats(recorder.graph.call({ name: "noise", stream }, size, [], draw, false), shape),
    );
  }

  const { graph, result: outputs } = recorder.record(relaxed, () => {
    const state = tensorsFor(buffers.state);
    const given = routine({
      tf,
      state,
      batch: tensorsFor(buffers.batch),
      scalars: tensorsFor(buffers.scalars),
      noise,
    });
    const updates = Object.entries(given.state ?? {}).map(
      ([key, tensor]) =>
        ({
          value: withoutDenormals(recorder.nodeOf(tensor)),
          replaces: recorder.nodeOf(state[key]),
        }) as Update,
    );
    return { result: recorder.nodeOf(given.result), updates };
  });
  return { graph, ...outputs };
}

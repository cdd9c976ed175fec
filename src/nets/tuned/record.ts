import * as tf from "@tensorflow/tfjs";
import type { Shape } from "../layers/kind";
import { sizeOf } from "../layout";
import { streamKey } from "../noise";
import type { Routine } from "../program";
import { mapValues } from "../records";
import { compile, type Replay } from "./compile";
import type { Node } from "./graph";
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

/** Runs a routine once, on tensors that stand for the buffers, and compiles what it did. */
export function recordRoutine(
  routine: Routine,
  buffers: Record<"state" | "batch" | "scalars", Buffers>,
  machine: Machine,
): Replay {
  const tensorsFor = (group: Buffers) =>
    mapValues(group, ({ address, shape }) =>
      recorder.tensorOf(floats(recorder.graph.given(sizeOf(shape), address), shape)),
    );

  let streams = 0;
  function noise(shape: Shape) {
    const [stream, size] = [streams++, sizeOf(shape)];
    const draw = (_machine: Machine, to: number) => () =>
      machine.kernels.noise(to, size, streamKey(machine.noiseKey, stream));
    return recorder.tensorOf(floats(recorder.graph.call(["noise", stream], size, [], draw, false), shape));
  }

  const { graph, result } = recorder.record(machine.relaxed, () => {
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
    return { node: recorder.nodeOf(given.result), updates };
  });
  return compile(graph, result.node, result.updates, machine);
}

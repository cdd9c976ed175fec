import type { Loop } from "../fuse/emit";
import { isLoop, schedule, type Step } from "../fuse/schedule";
import type { Node } from "../graph";
import { place } from "../place";
import type { RecordedRoutine } from "../record";
import { borrowed } from "./borrow";
import type { Gpu } from "./device";
import { matmul, partsOf } from "./kernels/matmul";
import { reduce } from "./kernels/reduce";
import { canLead, kernels } from "./kernels/registry";
import { finishOf } from "./loop";
import type { Pages } from "./pages";
import { forEach, Shader, type Command } from "./shader";

export interface Compiled {
  /** To be run once, after the pages are committed. */
  once: Command[];
  commands: Command[];
  result: { address: number; size: number };
  /** The new state that could not be written in place. */
  copies: { from: number; to: number; size: number }[];
}

interface Target {
  gpu: Gpu;
  pages: Pages;
  /** The address of the replay's noise key. */
  noiseKey: number;
}

function commandsOf(
  { work }: Step,
  addressOf: (node: Node) => number,
  { gpu, pages, noiseKey }: Target,
): Command[] {
  const loop: Loop = isLoop(work) ? work : { head: work, nodes: [], stored: new Set([work]) };
  const { head } = loop;
  const { size } = head ?? loop.nodes[0];
  if (size === 0) return [];
  const shader = new Shader(gpu, pages);
  const finish = () => finishOf(loop, shader, addressOf);
  if (!head) return [shader.compile(forEach(size, "finish(i, 0);"), finish())];

  const { operation } = head;
  const from = head.inputs.map(addressOf);
  if (operation.name === "borrowed") return [borrowed(operation, gpu, pages, addressOf(head), from)];
  if (operation.name === "matmul" && partsOf(operation) > 1) {
    const length = partsOf(operation);
    const [parts, first] = [pages.reserve(length * size), new Shader(gpu, pages)];
    const product = matmul(operation, { inputs: from.map((address) => first.input(address)) });
    const sum = reduce({ reducer: "sum", length, inner: size }, { size, inputs: [shader.input(parts)] });
    return [
      first.compile(product, `fn finish(i: u32, value: u32) { ${first.output(parts)("i")} = value; }`),
      shader.compile(sum, finish()),
    ];
  }
  const kernel = kernels[operation.name](operation as never, {
    size,
    inputs: from.map((address) => shader.input(address)),
    noiseKey: shader.input(noiseKey),
    output: (index) => shader.output(addressOf(head))(index),
  });
  return [shader.compile(kernel, finish())];
}

/** Turns a recording into shaders on fixed addresses: one for each operation, with the element-wise work that follows it. */
export function compile({ graph, result, updates }: RecordedRoutine, target: Target): Compiled {
  const steps = schedule(graph, [result, ...updates.map(({ value }) => value)], canLead);
  const addressOf = place(steps, result, updates, target.pages);
  const commandsFor = (fixed: boolean) =>
    steps.filter((step) => step.fixed === fixed).flatMap((step) => commandsOf(step, addressOf, target));
  return {
    once: commandsFor(true),
    commands: commandsFor(false),
    result: { address: addressOf(result), size: result.size },
    copies: updates
      .map(({ value, replaces }) => ({ from: addressOf(value), to: replaces.address, size: value.size }))
      .filter(({ from, to }) => from !== to),
  };
}

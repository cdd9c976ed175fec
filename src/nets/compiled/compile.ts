import { emitLoop } from "./fuse/emit";
import { encodeModule } from "./fuse/encoding";
import { isLoop, schedule } from "./fuse/schedule";
import { instantiate } from "./kernels";
import type { Machine } from "./machine";
import { place } from "./place";
import type { RecordedRoutine } from "./record";

export interface Replay {
  /** To be called in order. None of them allocates. */
  calls: (() => void)[];
  result: { address: number; size: number };
}

/** Turns a recording into calls on fixed buffers, and computes now what no replay would change. */
export function compile({ graph, result, updates }: RecordedRoutine, machine: Machine): Replay {
  const { heap } = machine;
  const steps = schedule(graph, [result, ...updates.map(({ value }) => value)]);
  const addressOf = place(steps, result, updates, heap);

  const loops = steps.map(({ work }) => work).filter(isLoop);
  const binary = encodeModule(
    loops.map((loop) => emitLoop(loop, addressOf)),
    heap.shared,
  );
  const procedures = instantiate<Record<number, () => void>>(new WebAssembly.Module(binary), heap.memory);

  const calls: (() => void)[] = [];
  for (const { work, fixed } of steps) {
    const call = isLoop(work)
      ? procedures[loops.indexOf(work)]
      : work.bind(machine, addressOf(work), ...work.inputs.map(addressOf));
    if (fixed) call();
    else calls.push(call);
  }
  for (const { value, replaces } of updates) {
    const from = addressOf(value) / 4;
    if (from * 4 !== replaces.address)
      calls.push(() => heap.floats.copyWithin(replaces.address / 4, from, from + value.size));
  }
  return { calls, result: { address: addressOf(result), size: result.size } };
}

import { memberState } from "../members";
import { stepScalars } from "../optimizers/descend";
import type { Program } from "../program";
import type { NetTask, State } from "../task";
import type { Executor } from "./executor";

/** A round this long outweighs the wait for a GPU's answer. */
const MIN_ROUND_MS = 150;

/** Milliseconds a step. It moves the executor's own copy of `state`, so that executor is of no use for training afterwards. */
export async function timeSteps(executor: Executor, task: NetTask, program: Program, state: State) {
  const { settings, rows } = task;
  const count = Math.min(settings.batchSize, rows.train.length);
  const scalars = stepScalars(settings, settings.learningRate, 1);
  async function round(steps: number) {
    const start = performance.now();
    for (let step = 1; step <= steps; step++) executor.run(program.step, rows.train, 0, count, scalars, step);
    await executor.results();
    return performance.now() - start;
  }

  executor.write(memberState(state, Object.keys(program.stateShapes), 0));
  // The first step records and compiles.
  await round(1);
  let best = Infinity;
  for (let steps = 1; ; steps *= 2) {
    const took = await round(steps);
    best = Math.min(best, took / steps);
    // One round alone may have been held up.
    if (took >= MIN_ROUND_MS && steps > 1) return best;
  }
}

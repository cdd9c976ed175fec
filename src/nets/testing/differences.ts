import { mapValues } from "../records";
import { executorOn, TUNED } from "./backends";

/** Exact in float32, and small enough to step over no kink in the fixtures. */
const STEP = 2 ** -7;

/**
 * The gradient of Σ `weightAt(i)` × output i by each of the inputs `names`, end to end, by central differences.
 * Always on the compiled path, where the hundreds of forward passes cost next to nothing.
 */
export async function finiteDifferences(code, inputs, names, weightAt = () => 1) {
  const stateShapes = mapValues(inputs, ({ shape }) => shape);
  const executor = await executorOn(TUNED, { data: {}, stateShapes });
  const routine = ({ tf, state }) => ({ result: code(tf, state) });
  const state = mapValues(inputs, ({ values }) => Float32Array.from(values));
  function outputsWith(name, at, change) {
    executor.write({ ...state, [name]: state[name].with(at, state[name][at] + change) });
    executor.run(routine, new Int32Array(1), 0, 1);
    return executor.results();
  }

  const gradient = [];
  for (const name of names) {
    for (const at of state[name].keys()) {
      const [above, below] = [await outputsWith(name, at, STEP), await outputsWith(name, at, -STEP)];
      gradient.push(above.reduce((sum, value, i) => sum + (value - below[i]) * weightAt(i), 0) / (2 * STEP));
    }
  }
  executor.dispose();
  return gradient;
}

const ROUNDS = 5;

/** Counts the calls of a method from now on. */
function counter(prototype, name) {
  const original = prototype[name];
  let calls = 0;
  prototype[name] = function (...given) {
    calls++;
    return original.apply(this, given);
  };
  return () => calls;
}

/**
 * What a training step costs on WebGPU, over rounds of `steps` after one to warm up. `step` only queues work, and
 * `finish` waits for it. The JavaScript time runs until that wait begins. Each of a round's calls counts with its best
 * time, since the emulated GPU competes for the cores.
 */
export async function gpuSteps({ batchSize, steps }, step, finish) {
  async function round() {
    const start = performance.now();
    const calls = [];
    function timed(call) {
      const before = performance.now();
      const result = call();
      calls.push(performance.now() - before);
      return result;
    }
    for (let count = 0; count < steps; count++) timed(step);
    if (!Number.isFinite((await timed(finish)).at(-1))) throw new Error("The loss is not finite.");
    return { calls, whole: performance.now() - start };
  }

  await round();
  const counters = [
    counter(GPUComputePassEncoder.prototype, "dispatchWorkgroups"),
    counter(GPUQueue.prototype, "submit"),
    counter(GPUDevice.prototype, "createBuffer"),
  ];
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await round());
  const best = (timeOf) => Math.min(...rounds.map(timeOf)) / steps;
  const [dispatches, submits, buffers] = counters.map((calls) => calls() / ROUNDS / steps);
  return {
    rowsPerSecond: (1000 * batchSize) / best(({ whole }) => whole),
    scriptMs: rounds[0].calls.reduce((sum, _, at) => sum + best(({ calls }) => calls[at]), 0),
    dispatches,
    submits,
    buffers,
  };
}

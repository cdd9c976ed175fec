const ROUNDS = 3;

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
 * `finish` waits for it. The JavaScript time runs until that wait begins, and is that of the best round.
 */
export async function gpuSteps({ batchSize, steps }, step, finish) {
  async function round() {
    const start = performance.now();
    for (let count = 0; count < steps; count++) step();
    const finishing = finish();
    const script = performance.now() - start;
    if (!Number.isFinite((await finishing).at(-1))) throw new Error("The loss is not finite.");
    return { script, whole: performance.now() - start };
  }

  await round();
  const counters = [
    counter(GPUComputePassEncoder.prototype, "dispatchWorkgroups"),
    counter(GPUQueue.prototype, "submit"),
    counter(GPUDevice.prototype, "createBuffer"),
  ];
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await round());
  const best = (part) => Math.min(...rounds.map((times) => times[part])) / steps;
  const [dispatches, submits, buffers] = counters.map((calls) => calls() / ROUNDS / steps);
  return {
    rowsPerSecond: (1000 * batchSize) / best("whole"),
    scriptMs: best("script"),
    dispatches,
    submits,
    buffers,
  };
}

import { expect, test } from "vitest";
import { Backlog } from "./backlog";

/** The steps and the time of the last of many waits for a GPU. */
function settled(stepMs, answerMs) {
  const backlog = new Backlog();
  let [now, steps, took] = [0, 0, 0];
  for (let wait = 0; wait < 100; wait++) {
    for (steps = 0; !backlog.isFull; steps++) backlog.add(now);
    took = answerMs + steps * stepMs;
    backlog.clear((now += took));
  }
  return { steps, took };
}

test.each([
  [0.1, 3, 400],
  [0.1, 100, 400],
  [10, 3, 5],
  [500, 3, 1],
])("steps of %d ms and answers of %d ms keep the GPU busy, and Stop near", (stepMs, answerMs, leastSteps) => {
  const { steps, took } = settled(stepMs, answerMs);
  expect(steps).toBeGreaterThanOrEqual(leastSteps);
  expect(took).toBeLessThanOrEqual(answerMs + 51 + 2 * stepMs);
});

import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { mean } from "../../numeric/summary";
import { range } from "../../numeric/vectors";
import { metricsOf } from "./score";
import { estimateOf, intervalsOf, leadOf, unitsOf } from "./uncertainty";

const rowsUpTo = (count) => Int32Array.from(range(count));
const classTarget = (values, count) => ({
  name: "y",
  values: Float64Array.from(values),
  classes: { labels: range(count) },
});

function drawNumbers(count, random) {
  const outputs = new Float64Array(count).map(() => 10 + 2 * random.normal());
  return { targets: [{ name: "y", values: outputs.map((value) => value + random.normal()) }], outputs };
}

function drawClasses(count, random, classes = 3) {
  const labels = range(count).map(() => Math.min(random.below(classes + 1), classes - 1));
  const outputs = labels.flatMap((label) => {
    const odds = range(classes).map((each) => Math.exp(random.normal() + (each === label)));
    return odds.map((each) => each / (mean(odds) * classes));
  });
  return { targets: [classTarget(labels, classes)], outputs: Float64Array.from(outputs) };
}

function drawTwoTargets(count, random) {
  const [a, b] = [drawNumbers(count, random), drawNumbers(count, random)];
  const outputs = Float64Array.from(range(count).flatMap((row) => [a.outputs[row], b.outputs[row]]));
  return { targets: [...a.targets, ...b.targets], outputs };
}

test.each([
  ["numbers", drawNumbers],
  ["two classes", (count, random) => drawClasses(count, random, 2)],
  ["three classes", drawClasses],
  ["two targets", drawTwoTargets],
])("a row's influence is how far each score moves without it: %s", (_, draw) => {
  const count = 1000;
  const { targets, outputs } = draw(count, new Random(1));
  const estimate = estimateOf(targets, rowsUpTo(count), outputs);
  for (const row of range(12)) {
    const without = metricsOf(
      targets,
      rowsUpTo(count).filter((each) => each !== row),
      outputs.filter((_, at) => Math.floor((at * count) / outputs.length) !== row),
    );
    for (const [name, value] of Object.entries(estimate.metrics)) {
      const moved = (count - 1) * (value - without[name]);
      expect(Math.abs(estimate.influenceOn(name)[row] - moved), name).toBeLessThan(
        0.002 + 0.02 * Math.abs(moved),
      );
    }
  }
});

test.each([drawNumbers, drawClasses])("intervals hold the true score about 95 times in 100", (draw) => {
  const random = new Random(2);
  const all = draw(40_000, random);
  const truth = metricsOf(all.targets, rowsUpTo(40_000), all.outputs);
  const samples = range(400).map(() => {
    const { targets, outputs } = draw(100, random);
    return intervalsOf(estimateOf(targets, rowsUpTo(100), outputs), { count: 100 });
  });
  for (const [name, value] of Object.entries(truth)) {
    const covered = mean(samples.map(({ [name]: [low, high] }) => Number(low <= value && value <= high)));
    expect(Math.abs(covered - 0.95), name).toBeLessThan(0.035);
  }
});

/** Of a model that is right in the rows where `isRight` says so. */
const answering = (count, isRight) =>
  estimateOf(
    [
      classTarget(
        range(count).map(() => 1),
        2,
      ),
    ],
    rowsUpTo(count),
    Float64Array.from(range(count).flatMap((row) => (isRight(row) ? [0.2, 0.8] : [0.8, 0.2]))),
  );

test("a perfect accuracy still has an interval", () => {
  // Wilson's is n ÷ (n + t²), and t is 1.984 for 99 degrees of freedom.
  const [low, high] = intervalsOf(
    answering(100, () => true),
    { count: 100 },
  ).accuracy;
  expect([low, high]).toEqual([expect.closeTo(100 / (100 + 1.984 ** 2), 4), 1]);
});

test("the test of accuracies is McNemar's, and rows that repeat within a group count once", () => {
  // One alone is right in 15 rows, and the other alone in 5.
  const lead = (times, codes) =>
    leadOf(
      answering(50 * times, (row) => row % 50 >= 5),
      answering(50 * times, (row) => row % 50 < 35),
      "accuracy",
      unitsOf(rowsUpTo(50 * times), codes),
    );
  expect(lead(1)).toBeCloseTo((15 - 5) / Math.sqrt(15 + 5), 9);
  expect(lead(4)).toBeCloseTo(2 * lead(1), 9);
  expect(
    lead(
      4,
      rowsUpTo(200).map((row) => row % 50),
    ),
  ).toBeCloseTo(lead(1), 9);
});

import { expect, test } from "vitest";
import { edgeVerdict } from "./edge-verdict";

const verdict = (linked, alone, count) =>
  edgeVerdict({
    task: "classification",
    scoredOn: "held-out",
    rows: { train: 100, validation: 0, test: count },
    metrics: { accuracy: linked },
    withoutEdges: { metrics: { accuracy: alone } },
  });

test("a gap counts only when there are rows enough to trust it", () => {
  expect(verdict(0.8, 0.7, 1000)).toMatch(/^The links helped/);
  expect(verdict(0.7, 0.8, 1000)).toMatch(/^The links did harm/);
  expect(verdict(0.8, 0.7, 20)).toMatch(/no clear difference/);
  expect(verdict(0.8, null, 20)).toBeUndefined();
});

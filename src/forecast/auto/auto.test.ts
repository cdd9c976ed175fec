import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { project } from "../../runtime/forecast/projectors";
import { auto } from "./auto";

const fit = (values, periods, combine: "blend" | "best" = "blend") =>
  auto.fit({ combine }, { values, periods, regressors: [], horizon: 12, seed: 1, fitRegression: undefined });
const wave = (t) => 50 + 10 * Math.sin((2 * Math.PI * t) / 24);

test("auto finds a season, and shows the table that decided it", async () => {
  const random = new Random(1, "auto");
  const values = new Float64Array(480).map((_, t) => wave(t) + random.normal());
  const { fitted, candidates } = await fit(values, [24]);
  const { mean } = project(JSON.parse(JSON.stringify(fitted)), { values, offset: 0, regressors: [] }, 12);
  mean.forEach((value, step) => expect(Math.abs(value - wave(480 + step))).toBeLessThan(1.5));
  expect(candidates.reduce((sum, { weight }) => sum + Number(weight), 0)).toBeCloseTo(1);
  expect(candidates.at(-1)).toMatchObject({ candidate: "Random walk", weight: 0 });
  expect((await fit(values, [24], "best")).candidates[0].weight).toBe(1);
});

test("auto falls back on short and constant series", async () => {
  expect((await fit(Float64Array.of(1, 2, 4), [])).notes[0]).toMatch("too few");
  expect((await fit(new Float64Array(30), [4])).notes[0]).toMatch("constant");
  expect((await fit(Float64Array.of(0, 3, -1, 4, 1, 5, 9, 2, 6), [12])).candidates).toContainEqual(
    expect.objectContaining({ candidate: "Seasonal naive (12)", mae: null }),
  );
});

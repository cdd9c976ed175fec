import { describe, expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { loadModel } from "../../runtime";
import { fitRows } from "../testing/fit-rows";
import { mixedRows } from "../testing/tables";
import { planMembers } from "./members";
import { weighMembers } from "./weigh";

const random = new Random(1);
const normals = (length) => Float64Array.from({ length }, () => random.normal());

describe("weights", () => {
  test("of members with independent errors are inverse to their variances", () => {
    const y = normals(20_000);
    const members = [1, 2, 30].map((spread) => y.map((value) => value + spread * random.normal()));
    const { weights, loss } = weighMembers(members, y);
    expect(weights).toEqual([expect.closeTo(0.8, 1), expect.closeTo(0.2, 1), 0]);
    expect(loss).toBeCloseTo(0.8, 1);
  });

  test("come with the power that undoes overconfidence", () => {
    const logOdds = normals(20_000);
    const chance = (score) => 1 / (1 + Math.exp(-score));
    const y = logOdds.map((score) => Number(random.uniform() < chance(score)));
    const tooSure = Float64Array.from(
      [...logOdds].flatMap((score) => [chance(-2 * score), chance(2 * score)]),
    );
    expect(weighMembers([tooSure], y).sharpness).toBeCloseTo(0.5, 1);
  });
});

test("a large table gets fewer fits, unless more effort is asked for", () => {
  const plan = (rows, effort = 1) => planMembers({ effort }, "regression", { rows, inputs: 30, outputs: 1 });
  expect([5000, 200_000, 5e6].map((rows) => plan(rows).fits)).toEqual([5, 2, 1]);
  expect(plan(200_000, 2).fits).toBe(4);
  expect(plan(5e6).folds).toBe(50);
});

const rows = mixedRows();
const cell = { model: "auto", target: "amount", features: ["x", "colour", "noise"], importance: false };

test("the leaderboard fills as fits arrive, and the model is its blend", async () => {
  const boards = [];
  const monitor = { report: ({ blend }) => blend && boards.push(blend), yieldControl: async () => "go" };
  const { model, report } = await fitRows(rows, cell, { monitor, watched: true });
  expect(
    boards.map(({ standings }) => standings.slice(0, -1).reduce((sum, { folds }) => sum + folds, 0)),
  ).toEqual(Array.from({ length: 20 }, (_, at) => at + 1));
  const { standings } = report.blend;
  expect(boards.at(-1)).toEqual(report.blend);
  expect(standings.map(({ model, failure }) => [model, failure])).toEqual(
    ["ridge", "boosting", "net", "forest", "baseline"].map((name) => [name, undefined]),
  );
  // The amount is a line with noise of 5.
  expect(standings[0].weight).toBeGreaterThan(0.7);
  expect(Math.abs(standings[0].error - 5)).toBeLessThan(1);
  expect(model.predictor.members.map(({ model, weight }) => [model, weight])).toEqual(
    standings.filter(({ weight }) => weight > 0).map(({ model, weight }) => [model, weight]),
  );
  expect(model.version).toBe(2);
});

test("Stop keeps the best blend so far", async () => {
  let reports = 0;
  const monitor = { report: () => reports++, yieldControl: async () => (reports >= 3 ? "stop" : "go") };
  const { model, report } = await fitRows(rows, cell, { monitor });
  expect(report.notes.join()).toMatch(/Stopped by you after \d+ of 20 fits/);
  expect(report.metrics.r2).toBeGreaterThan(0.99);
  expect(
    loadModel(JSON.stringify(model)).predict([{ x: 1, colour: "red", noise: 0 }])[0].prediction,
  ).toBeCloseTo(1500, -1);
});

test("a member that fails is named, and the others go on", async () => {
  const trainNet = async () => Promise.reject(new Error("No backend."));
  const { report } = await fitRows(rows, cell, { trainNet });
  expect(report.notes).toEqual(["Neural net failed. No backend."]);
  expect(report.metrics.r2).toBeGreaterThan(0.99);
});

test("where there is nothing to learn, it is about the baseline", async () => {
  const noise = rows.map((row) => ({ ...row, coin: random.below(4) ? "tails" : "heads" }));
  const { report } = await fitRows(noise, { ...cell, target: "coin" });
  expect(report.metrics.logLoss / report.baseline.metrics.logLoss).toBeLessThan(1.03);
});

test("text is learnt and stored once, and too few rows are refused", async () => {
  const told = rows.map((row, at) => ({ ...row, remark: `${row.group} it was, number ${at}` }));
  const { model, report } = await fitRows(told, {
    ...cell,
    target: "group",
    features: ["remark", "x"],
    encodings: { remark: "words" },
  });
  expect(JSON.stringify(model).match(/"idf"/g)).toHaveLength(1);
  expect(report.metrics.accuracy).toBe(1);
  await expect(fitRows(rows.slice(0, 6), cell)).rejects.toThrow("takes 10 training rows, and there are 6");
});

test("no member is judged on text or categories that were learnt from the rows it is judged on", async () => {
  const word = () => [0, 0].map(() => String.fromCharCode(97 + random.below(26))).join("");
  const noise = Array.from({ length: 500 }, () => ({
    note: Array.from({ length: 10 }, word).join(" "),
    shop: `s${random.below(200)}`,
    coin: random.below(2) ? "heads" : "tails",
  }));
  const { report } = await fitRows(noise, {
    ...cell,
    target: "coin",
    features: undefined,
    encodings: { note: "words" },
  });
  for (const { error } of report.blend.standings) expect(error).toBeGreaterThan(0.95 * Math.LN2);
});

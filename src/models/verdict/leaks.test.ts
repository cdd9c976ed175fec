import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { range } from "../../numeric/vectors";
import { tableOf } from "../testing/fit-rows";
import { penguins } from "../testing/tables";
import { readSample } from "../validation/sample";
import { findLeak } from "./leaks";
import { probeFeatures } from "./probe";

async function leakIn(rows, target = "y") {
  const { facts, read } = tableOf(rows);
  const task = facts.find(({ name }) => name === target).type === "text" ? "classification" : "regression";
  const plan = { task, targets: [{ name: target }], features: facts.filter(({ name }) => name !== target) };
  const probe = probeFeatures(
    plan,
    await readSample({ plan, validation: { kind: "none" }, seed: 1 }, read),
    read,
  );
  for (const { name } of plan.features) await probe.read(name);
  return findLeak(probe);
}

const random = new Random(5);
const noise = (count) => Object.fromEntries(range(count).map((at) => [`n${at}`, 5 + random.normal()]));
const table = range(600).map(() => {
  const start = 1e6 * random.uniform();
  return {
    ...noise(60),
    a: Math.exp(random.normal()),
    b: 1 + random.below(9),
    c: 3 * random.normal(),
    d: random.normal(),
    rate: random.below(5) / 20,
    start,
    end: start + 50 * random.uniform(),
  };
});
const withTarget = (formula) => table.map((row, at) => ({ ...row, y: formula(row, at) }));

const PLAIN = [
  ['"a" + "c"', ({ a, c }) => a + c],
  ['"a" + "b" − "c"', ({ a, b, c }) => a + b - c],
  ['"a" × "b"', ({ a, b }) => a * b],
  ['"c" × "d"', ({ c, d }) => c * d],
  ['"a" ÷ "b"', ({ a, b }) => a / b],
  ['"d" ÷ "c"', ({ c, d }) => d / c],
];

test.each([...PLAIN, ['"end" − "start"', ({ start, end }) => end - start]])(
  "finds %s among many columns",
  async (written, formula) => {
    expect((await leakIn(withTarget(formula))).text).toContain(`${written} gives "y"`);
  },
);

test.each([...PLAIN, ['"start" − "end"', ({ start, end }) => end - start]])(
  "finds %s cut into classes",
  async (written, formula) => {
    const sorted = table.map(formula).sort((a, b) => a - b);
    for (const cuts of [[300], [540], [200, 400]]) {
      const rows = withTarget((row) => `class ${cuts.filter((cut) => formula(row) > sorted[cut]).length}`);
      expect((await leakIn(rows))?.text, String(cuts)).toContain(`${written} decides "y"`);
    }
  },
);

test.each([
  ["weights, rounded", "a c", ({ a, c }) => Number((1.2 * a - 7 * c + 3).toFixed(2))],
  ["powers", "a b", ({ a, b }) => (703 * a) / b ** 2],
  ["a discount", "a b rate", ({ a, b, rate }) => a * b * (1 - rate)],
  ["a product and more", "a b c", ({ a, b, c }) => a * b + c],
  ["a few exceptions", "b c", ({ b, c }, at) => (at % 50 ? b + c : 0)],
  ["six parts", "n1 n2 n3 n4 n5 n6", (row) => range(6, 1).reduce((sum, at) => sum + row[`n${at}`], 0)],
])("finds a formula with %s", async (_, columns, formula) => {
  expect((await leakIn(withTarget(formula))).columns.sort().join(" ")).toBe(columns);
});

test("finds a sum although its parts have gaps", async () => {
  const rows = withTarget(({ b, c }) => b + c).map((row, at) => ({ ...row, c: at % 5 ? row.c : null }));
  expect((await leakIn(rows)).columns).toEqual(["b", "c"]);
});

test.each([
  ["a close law", ({ c, d }) => c - 2 * d + 0.1 * random.normal()],
  ["a noisy cut", ({ c, d }) => (c + d + 0.5 * random.normal() > 0 ? "yes" : "no")],
  ["a target that is nearly always zero", (_, at) => (at % 40 ? 0 : at)],
])("%s is no leak", async (_, formula) => {
  expect(await leakIn(withTarget(formula))).toBeUndefined();
});

test.each([
  [30, 0.3],
  [300, 1],
  [1000, 2],
])("finds a copy and a logarithm of the target in %i rows with a tail of %d", async (count, tail) => {
  const rows = range(count).map(() => {
    const y = 1000 * Math.exp(tail * random.normal());
    return { tax: 0.2 * y, log: Math.log(y), hint: y * Math.exp(0.2 * random.normal()), y };
  });
  expect((await leakIn(rows)).columns).toEqual(["tax", "log"]);
});

test("a few huge values make no formula of a noisy sum", async () => {
  const rows = range(500).map((at) => {
    const [a, b] = [3, 7].map((huge) => (at % 100 === huge ? 500 : 0) + random.normal());
    return { a, b, y: a + b + random.normal() };
  });
  expect(await leakIn(rows)).toBeUndefined();
});

test("finds the target in one-hot columns, but not in a mark that only one class has", async () => {
  const flagged = (flags) =>
    range(200).map((at) => ({
      ...Object.fromEntries(range(flags).map((label) => [`is${label}`, Number(at % 4 === label)])),
      coin: random.below(2),
      same: 1,
      y: `class ${at % 4}`,
    }));
  expect((await leakIn(flagged(4))).columns).toEqual(["is0", "is1", "is2", "is3"]);
  expect((await leakIn(flagged(3))).columns).toEqual(["is0", "is1", "is2"]);
  expect(await leakIn(flagged(1))).toBeUndefined();
});

test("penguins are easy to tell apart, and no leak", async () => {
  expect(await leakIn(penguins, "Species")).toBeUndefined();
  for (const absent of ["Adelie", "Chinstrap", "Gentoo"]) {
    const two = penguins.filter(({ Species }) => Species !== absent).map(({ Island, ...bird }) => bird);
    expect(await leakIn(two, "Species"), absent).toBeUndefined();
  }
});

test.each(["numbers", "classes"])("names each feature that gives the target away alone: %s", async (task) => {
  // Sorted by the target, as files often are.
  const rows = Array.from({ length: 300 }, () => random.normal())
    .sort((a, b) => a - b)
    .map((z, row) => ({
      y: task === "numbers" ? z : String(z > 0),
      curved: Math.exp(z),
      word: task === "numbers" ? `w${Math.round(z * 8)}` : String(z > 0),
      strong: z + 0.2 * random.normal(),
      same: 1,
      id: `r${row}`,
      coin: random.below(2),
    }));
  expect((await leakIn(rows)).text).toMatch(/^"curved" and "word" each all but give "y" away/);
});

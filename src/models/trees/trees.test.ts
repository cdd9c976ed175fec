import { expect, test } from "vitest";
import { loadModel } from "../../runtime";
import { golfGains } from "../ensembles/fixtures/sklearn.json";
import { columnsOf, fitDirectly } from "../testing/fit-directly";
import { c45 } from "./c45";
import { id3 } from "./id3";
import { pessimisticErrors } from "./prune";

// Quinlan's golf table, in words (1986) and with numbers (1993).
const days = [
  "sunny hot high false no 85 85",
  "sunny hot high true no 80 90",
  "overcast hot high false yes 83 78",
  "rain mild high false yes 70 96",
  "rain cool normal false yes 68 80",
  "rain cool normal true no 65 70",
  "overcast cool normal true yes 64 65",
  "sunny mild high false no 72 95",
  "sunny cool normal false yes 69 70",
  "rain mild normal false yes 75 80",
  "sunny mild normal true yes 75 70",
  "overcast mild high true yes 72 90",
  "overcast hot normal false yes 81 75",
  "rain mild high true no 71 80",
].map((line) => line.split(" "));
const words = days.map(([outlook, temperature, humidity, windy, play]) => ({
  outlook,
  temperature,
  humidity,
  windy,
  play,
}));
const numbers = words.map((day, at) => ({ ...day, temperature: +days[at][5], humidity: +days[at][6] }));

const fit = (kind, rows, params = {}) => fitDirectly(kind, columnsOf(rows), { params });
const rulesOf = ({ report }) =>
  report.rules.map(({ rule, prediction, rows }) => `${rule}: ${prediction} (${rows})`).sort();
const golfRules = (dry, humid) =>
  [
    "outlook is overcast: yes (4)",
    "outlook is rain and windy is false: yes (3)",
    "outlook is rain and windy is true: no (2)",
    `outlook is sunny and humidity ${dry}: yes (2)`,
    `outlook is sunny and humidity ${humid}: no (3)`,
  ].sort();

test("ID3 and C4.5 grow the textbook trees", async () => {
  expect(rulesOf(await fit(id3, words))).toEqual(golfRules("is normal", "is high"));
  expect(rulesOf(await fit(c45, numbers))).toEqual(golfRules("≤ 75", "> 75"));
});

test.each(Object.entries(golfGains))("the gain of %s is its mutual information", async (name, gain) => {
  const { report } = await fit(
    id3,
    words.map((day) => ({ x: day[name], play: day.play })),
  );
  expect(report.tree.nodes[0].gain).toBeCloseTo(gain, 12);
});

test("a tree's entropy is the target's, less the mutual information of its splits", async () => {
  const entropyOf = async (params) => (await fit(id3, words, params)).report.tree.entropy;
  const ofPlay = -(9 / 14) * Math.log2(9 / 14) - (5 / 14) * Math.log2(5 / 14);
  expect(await entropyOf({ prunings: 9 })).toBeCloseTo(ofPlay, 12);
  expect(await entropyOf({ maxDepth: 1 })).toBeCloseTo(ofPlay - golfGains.outlook, 12);
  expect(await entropyOf({})).toBeCloseTo(0, 12);
});

test("ID3 bins numbers, and looks past a split without gain", async () => {
  const steps = Array.from({ length: 9 }, (_, x) => ({ x, y: "abc"[Math.floor(x / 3)] }));
  expect(rulesOf(await fit(id3, steps, { bins: 3 }))).toEqual([
    "2.5 < x ≤ 5.5: b (3)",
    "x > 5.5: c (3)",
    "x ≤ 2.5: a (3)",
  ]);
  const xor = [0, 1, 2, 3].map((bits) => ({ a: bits & 1, b: bits >> 1, y: bits % 3 ? "odd" : "even" }));
  expect((await fit(id3, xor)).score).toBe(1);
});

test("ID3 prunes the least gain first", async () => {
  // A fourth humid day lowers the gain under "sunny" to 0.918, against 0.971 under "rain".
  const rows = [...words, words[0]];
  for (const params of [{ prunings: 1 }, { leastGain: 0.95 }]) {
    const rules = rulesOf(await fit(id3, rows, params));
    expect(rules).toHaveLength(4);
    expect(rules).toContain("outlook is sunny: no (6)");
  }
  expect(rulesOf(await fit(id3, rows, { prunings: 9 }))).toEqual(["always: yes (15)"]);
});

test("C4.5 shares a row with a missing value among the branches", async () => {
  const rows = numbers.map((day, at) => ({ ...day, outlook: at === 11 ? null : day.outlook }));
  const { report, model } = await fit(c45, rows, { prune: false });
  const entropy = (p) => -p * Math.log2(p) - (1 - p) * Math.log2(1 - p);
  expect(report.tree.nodes[0].gain).toBeCloseTo(
    (13 / 14) * (entropy(8 / 13) - (10 / 13) * entropy(2 / 5)),
    12,
  );
  expect(rulesOf({ report })).toContain("outlook is overcast: yes (3.23)");
  // Of five sunny days, two are dry and all play; of the 3 + 5/13 humid ones, only the shared part does.
  const [{ probabilities }] = loadModel(model).predict([
    { outlook: "sunny", temperature: 70, humidity: null, windy: "false" },
  ]);
  expect(probabilities.yes).toBeCloseTo((2 + 5 / 13) / (5 + 5 / 13), 12);
});

test("C4.5 prefers the gain ratio to the gain", async () => {
  const rows = Array.from({ length: 64 }, (_, at) => ({
    many: `v${at >> 2}`,
    two: at < 30 ? "a" : "b",
    weak: at % 3 ? "a" : "b",
    y: at < 32 ? "p" : "q",
  }));
  const first = async (kind) => (await fit(kind, rows)).report.tree.nodes[1].condition;
  expect(await first(id3)).toMatch(/^many/);
  expect(await first(c45)).toMatch(/^two/);
});

test("C4.5 prunes by pessimistic errors", async () => {
  // Without errors the limit p solves (1 - p)^n = 0.25. With them, R's prop.test(1, 16, conf.level = 0.5) gives it.
  expect((1 - pessimisticErrors(6, 0, 0.25) / 6) ** 6).toBeCloseTo(0.25, 12);
  expect(pessimisticErrors(16, 1, 0.25) / 16).toBeCloseTo(0.1547322, 6);
  const rows = [..."aaaaaaaaabbbbbbbbbccc"].map((x, at) => ({
    x,
    y: [0, 9, 19, 20].includes(at) ? "q" : "p",
  }));
  expect((await fit(c45, rows, { prune: false })).report.tree.leaves).toBe(3);
  expect((await fit(c45, rows)).report.tree.leaves).toBe(1);
});

import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { unwatched } from "../../nets/monitor";
import { Random } from "../../numeric/random";
import { columnAt } from "../../runtime/column";
import { testEngine } from "../../tables/testing/engine";
import { fitModel } from "../fit";
import { planFit } from "../plan-fit";
import { validationSchema } from "../validation/schema";

const DATA = process.env.MODELPAD_DATA;
const hasData = existsSync(`${DATA}/tabular/index.json`);

/** Gives a function that fits a small model to the file, perhaps with its target shuffled. */
async function open(path, target, task) {
  const tables = await testEngine();
  await tables.load("file", new Blob([readFileSync(`${DATA}/${path}`)]), "file.csv");
  const { rowCount } = await tables.query("rows", "from file");
  const profiles = (await tables.profile("rows")).filter(({ name }) => name !== "split");
  const columns = new Map();
  for (const { name } of profiles) columns.set(name, await tables.column("rows", name));
  return async (fields, shuffle) => {
    const validation = validationSchema.parse({});
    const cell = { target, task, validation, seed: 1, importance: false, ...fields };
    const order = new Random(shuffle ?? 0).shuffle(new Int32Array(rowCount).map((_, row) => row));
    const read = async (name) =>
      shuffle && name === target ? columnAt(columns.get(name), order) : structuredClone(columns.get(name));
    const job = { ...cell, plan: planFit(cell, profiles, rowCount) };
    return (await fitModel(job, { read, monitor: unwatched })).report;
  };
}

const boosting = { model: "boosting", params: { rounds: 20, learningRate: 0.2 } };

describe.skipIf(!hasData)("on real tables (needs MODELPAD_DATA)", () => {
  test("none is called a leak, and with shuffled targets at most one in twenty is useful", async () => {
    const [real, shuffled] = [{}, []];
    for (const { name, target, task } of JSON.parse(readFileSync(`${DATA}/tabular/index.json`, "utf8"))) {
      const fit = await open(`tabular/${name}.csv`, target, task);
      real[name] = (await fit(boosting)).verdict;
      shuffled.push((await fit(boosting, 1)).verdict);
    }
    expect(Object.entries(real).filter(([, { kind }]) => kind !== "useful")).toEqual([]);
    const withCause = (cause) => Object.keys(real).filter((name) => real[name].cause === cause);
    expect([withCause("copies"), withCause("time")]).toEqual([["wine"], ["bike", "hotel", "beijing"]]);
    expect(shuffled.filter(({ kind }) => kind === "suspect")).toEqual([]);
    expect(shuffled.filter(({ kind }) => kind === "useful").length).toBeLessThanOrEqual(shuffled.length / 20);
  }, 300_000);

  test("bike rentals are the sum of two columns", async () => {
    const { verdict } = await (await open("jobs/bikeshare.csv", "count", "auto"))(boosting);
    expect(verdict).toMatchObject({
      kind: "suspect",
      text: expect.stringContaining('"casual" + "registered" gives "count"'),
      remedy: { kind: "leaveOut", columns: ["casual", "registered"] },
    });
  });
});

import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { run } from "./run";
import { workspace } from "./testing/command";

const ENDING = ".modelpad.json";
const { folder } = workspace({});

// Starting the database costs more than any example does, so they share one.
vi.mock("./engines", async (original) => {
  const engines = (await original()).openEngines();
  return { openEngines: () => engines };
});
vi.spyOn(console, "log").mockImplementation(() => {});

/** What each example promises, given ways to read what it wrote. */
const CHECKS = {
  airports({ rows }) {
    const hubs = rows("hubs");
    expect(hubs.slice(0, 3).map(({ iata }) => iata)).toEqual(["ATL", "ORD", "DFW"]);
    // NetworkX's pagerank of the same routes, weighted by flights.
    expect(Number(hubs[0].pagerank)).toBeCloseTo(0.06378304, 7);
  },
  segments({ rows }) {
    const cars = rows("kinds");
    const { cluster } = cars.toSorted((a, b) => b.weight_lb - a.weight_lb)[0];
    const heavy = cars.filter((car) => car.cluster === cluster);
    expect(heavy.length).toBeGreaterThan(80);
    expect(new Set(heavy.map(({ origin }) => origin))).toEqual(new Set(["USA"]));
  },
  forecast({ report, rows }) {
    expect(report("outlook")).toMatchObject({ periods: [12], failures: [], scoredOn: "rolling" });
    const forecasts = rows("outlook");
    expect(forecasts).toHaveLength(4 * 12);
    const builders = (time) =>
      Number(forecasts.find((row) => row.series === "Construction" && row.time === time).forecast);
    expect(builders("2011-02-01")).toBeGreaterThan(builders("2010-08-01"));
  },
  penguins({ report, rows }) {
    expect(report("species_model").metrics.accuracy).toBeGreaterThan(0.95);
    expect(rows("predictions")).toHaveLength(342);
  },
  cars({ report, rows }) {
    expect(report("curved").metrics.rmse).toBeLessThan(report("straight").metrics.rmse);
    const cars = rows("predictions");
    const inside = cars.filter((car) => +car.prediction_lower < +car.mpg && +car.mpg < +car.prediction_upper);
    expect(inside.length / cars.length).toBeCloseTo(0.95, 1);
  },
  xor({ report, rows }) {
    expect(report("xor_net").training.ending).toBe("precise");
    expect(rows("predictions").map(({ prediction }) => Number(prediction))).toEqual(
      [0, 1, 1, 0].map((value) => expect.closeTo(value, 1)),
    );
  },
  shop({ report, rows }) {
    for (const model of ["again_model", "again_net"]) {
      expect(report(model).metrics.auc).toBeGreaterThan(0.75);
      expect(report(model).warnings).toEqual([]);
    }
    expect(new Set(rows("likeliest").map(({ as_of }) => as_of))).toEqual(new Set(["2024-12-29"]));
  },
  shapes({ report }) {
    const { metrics, withoutEdges } = report("shape_net");
    expect(metrics.accuracy).toBeGreaterThan(0.75);
    expect(withoutEdges.metrics.accuracy).toBeLessThan(0.5);
  },
  spirals({ report }) {
    expect(report("spiral_net").metrics.accuracy).toBeGreaterThan(0.95);
  },
  autoencoder({ report, rows }) {
    expect(report("autoencoder").metrics.r2).toBeGreaterThan(0.8);
    const birds = rows("codes");
    const distance = (a, b) =>
      a === b ? Infinity : Math.hypot(a.bottleneck_1 - b.bottleneck_1, a.bottleneck_2 - b.bottleneck_2);
    const nearest = (bird) =>
      birds.reduce((best, other) => (distance(bird, other) < distance(bird, best) ? other : best));
    expect(
      birds.filter((bird) => nearest(bird).species === bird.species).length / birds.length,
    ).toBeGreaterThan(0.8);
  },
};

const examples = readdirSync("gallery").flatMap((file) =>
  file.endsWith(ENDING) ? file.slice(0, -ENDING.length) : [],
);

test.each(examples)("the example %s runs, and does what it says", { timeout: 120_000 }, async (name) => {
  await run(path.join("gallery", name + ENDING), path.join(folder, name), { forSpreadsheet: false });
  const read = (file) => readFileSync(path.join(folder, name, file), "utf8");
  CHECKS[name]({
    report: (cell) => JSON.parse(read(`${cell}.report.json`)),
    rows(cell) {
      const [head, ...lines] = read(`${cell}.csv`)
        .trim()
        .split("\n")
        .map((line) => line.split(","));
      return lines.map((fields) => Object.fromEntries(head.map((column, at) => [column, fields[at]])));
    },
  });
});

import { expect } from "@playwright/test";
import { parseNotebook } from "../../src/notebook/file";
import { Session } from "../../src/notebook/session";
import { testEngines } from "../../src/notebook/testing/notebooks";

/** What each example promises, given ways to read its reports and tables. */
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

/** Opens an example as the page downloaded it, with its models trained, and checks its numbers. */
export async function checkExample(id: string, downloaded: string) {
  const engines = await testEngines();
  const session = new Session(engines);
  await session.update(parseNotebook(downloaded));
  const written = new Map();
  for (const { table } of session.states.values())
    if (table) written.set(table.name, await (await engines.tables.write(table.name, "csv")).text());
  const { trained } = JSON.parse(downloaded);
  CHECKS[id]({
    report: (name) => trained.find(({ cell }) => cell === name).report,
    rows(name) {
      const [head, ...lines] = written
        .get(name)
        .trim()
        .split("\n")
        .map((line) => line.split(","));
      return lines.map((fields) => Object.fromEntries(head.map((column, at) => [column, fields[at]])));
    },
  });
}

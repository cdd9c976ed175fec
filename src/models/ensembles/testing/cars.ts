import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import { columnsOf } from "../../testing/fit-directly";
import { mixedRows } from "../../testing/tables";

export const cars = JSON.parse(readFileSync("node_modules/vega-datasets/data/cars.json", "utf8"))
  .filter((car) => car.Miles_per_Gallon)
  .map((car, row) => ({
    ...car,
    mpg: car.Miles_per_Gallon,
    tens: [0, 1, 2, 3, 4].filter((ten) => car.Miles_per_Gallon >= 15 + 10 * ten).length,
    weight: 1 + (row % 7),
    origin: car.Origin,
    american: String(car.Origin === "USA"),
  }));
export const whole = cars.filter((car) => car.Horsepower);
export const MEASURES = ["Cylinders", "Displacement", "Horsepower", "Weight_in_lbs", "Acceleration"];
export const pick = (rows, names) =>
  columnsOf(rows.map((row) => Object.fromEntries(names.map((name) => [name, row[name]]))));
export const part = (row) => (row % 4 ? "train" : "test");
export const expectStart = (outputs, expected) =>
  expected.forEach((value, at) => expect(outputs[at]).toBeCloseTo(value, 4));
export const mixed = pick(mixedRows(), ["x", "colour", "noise", "amount"]);

export const holed = fc.array(
  fc.record({
    a: fc.option(
      fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ min: -1e300, max: 1e300, noNaN: true })),
    ),
    b: fc.option(fc.constantFrom("p", "q", "r", "s")),
    y: fc.integer({ min: -50, max: 50 }),
  }),
  { minLength: 6, maxLength: 60, size: "max" },
);

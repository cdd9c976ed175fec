import { z } from "zod";
import type { FittedCroston } from "../../runtime/forecast/croston";
import { defineForecaster, type Training } from "../kind";

const weight = (title: string, description: string) =>
  z.number().gt(0).lt(1).optional().meta({ title, description, placeholder: "Fitted" });

const schema = z.strictObject({
  alpha: weight("Size weight (α)", "How fast the size of a sale follows the latest ones."),
  beta: weight("Frequency weight (β)", "How fast the chance of a sale follows the latest steps."),
});

export type CrostonParams = z.output<typeof schema>;

const fitAs =
  (method: FittedCroston["method"]) =>
  async (params: CrostonParams, { values }: Training) =>
    (await import("./fit")).fitCroston(method, params, values);

export const croston = defineForecaster({
  label: "Sparse demand (Croston)",
  help: "For series that are often zero. Smooths the size of a sale and the time between sales.",
  schema,
  fit: fitAs("croston"),
});

export const sba = defineForecaster({
  label: "Sparse demand (SBA)",
  help: "Croston's method, without its bias towards too much demand.",
  schema,
  fit: fitAs("sba"),
});

export const tsb = defineForecaster({
  label: "Sparse demand (TSB)",
  help: "For series that are often zero and may die out. The forecast fades while nothing sells.",
  schema,
  fit: fitAs("tsb"),
});

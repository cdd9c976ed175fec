import type { Coefficient } from "../../../../models/types";
import type { Value } from "../../../../runtime/column";
import { formatNumber } from "../../../format";

/** Hints for the columns that the coefficient tables of a linear and a logistic regression share. */
export const COEFFICIENT_HINTS = {
  "Std. error": "How much the estimate would vary from sample to sample.",
  p: "The chance of an estimate this far from 0 if the term had no effect.",
  VIF: "How far the other terms repeat this one. Above 10, its estimate is unsteady.",
};

export const figure = (value?: Value, digits?: number) => formatNumber(value as number | null, digits);

export const formatP = (p?: Value) => (typeof p !== "number" ? "–" : p < 0.0001 ? "< 0.0001" : p.toFixed(4));

export const formatInterval = ({ lower, upper }: Coefficient) =>
  lower === null ? "–" : `${figure(lower)} to ${figure(upper)}`;

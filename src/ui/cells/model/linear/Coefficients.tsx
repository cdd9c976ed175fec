import type { Diagnostics } from "../../../../models/linear/types";
import type { Coefficient } from "../../../../models/types";
import type { Value } from "../../../../runtime/column";
import { formatNumber } from "../../../format";
import { FigureTable } from "../result/FigureTable";
import { formatP } from "./Statistics";

const HINTS = {
  Estimate: "The change in the fitted value for one unit more of the term, with the others held still.",
  "Std. error": "How much the estimate would vary from sample to sample.",
  t: "The estimate over its standard error.",
  p: "The chance of an estimate this far from 0 if the term had no effect.",
  VIF: "How far the other terms repeat this one. Above 10, its estimate is unsteady.",
  "Per standard deviation": "The estimate times the term's spread, which makes terms comparable.",
};

const figure = (value: Value) => formatNumber(value as number | null);

const tests = ({ stdError, lower, upper, t, p, vif }: Coefficient) => [
  figure(stdError),
  lower === null ? "–" : `${figure(lower)} to ${figure(upper)}`,
  formatNumber(t as number | null, 3),
  formatP(p as number | null),
  formatNumber(vif as number | null, 3),
];

export function Coefficients({
  coefficients,
  diagnostics: { level, response },
}: {
  coefficients: Coefficient[];
  diagnostics: Diagnostics;
}) {
  const head = level
    ? ["Std. error", `${formatNumber(100 * level)}% interval`, "t", "p", "VIF"]
    : ["Per standard deviation"];
  const hasLevels = coefficients.some(({ term }) => term.includes("="));
  return (
    <>
      <div>
        <h4 className="model-heading">Coefficients</h4>
        <p className="muted small">
          What one unit of each term adds to {response}.{" "}
          {level
            ? hasLevels && "A category is compared with its first level."
            : "They are shrunk on purpose, so they have no standard errors."}
        </p>
      </div>
      <FigureTable
        label="Coefficients"
        hints={HINTS}
        head={["Term", "Estimate", ...head]}
        rows={coefficients.map((row) => [
          row.term,
          row.estimate === null ? "dropped" : figure(row.estimate),
          ...(level ? tests(row) : [figure(row.perDeviation)]),
        ])}
      />
    </>
  );
}

import type { Diagnostics } from "../../../../models/linear/types";
import type { Coefficient } from "../../../../models/types";
import { formatNumber } from "../../../format";
import { Caption } from "../result/Caption";
import { FigureTable } from "../result/FigureTable";
import { COEFFICIENT_HINTS, figure, formatInterval, formatP } from "../result/inference";

const HINTS = {
  ...COEFFICIENT_HINTS,
  Estimate: "The change in the fitted value for one unit more of the term, with the others held still.",
  t: "The estimate over its standard error.",
  "Per standard deviation": "The estimate times the term's spread, which makes terms comparable.",
};

const tests = (row: Coefficient) => [
  figure(row.stdError),
  formatInterval(row),
  figure(row.t, 3),
  formatP(row.p),
  figure(row.vif, 3),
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
      <Caption title="Coefficients">
        What one unit of each term adds to {response}.{" "}
        {level
          ? hasLevels && "A category is compared with its first level."
          : "They are shrunk on purpose, so they have no standard errors."}
      </Caption>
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

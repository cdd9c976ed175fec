import { finiteFields } from "../../numeric/finite";
import { compress } from "../../numeric/least-squares/compress";
import { measuresOf, testCoefficient } from "../../numeric/least-squares/measures";
import { finish } from "../../numeric/least-squares/rows";
import { selectTerms } from "../../numeric/least-squares/select";
import { rowsOfColumns, solveColumns } from "../../numeric/least-squares/solve";
import { range } from "../../numeric/vectors";
import { InputError } from "../../runtime/errors";
import type { Equation } from "../../runtime/forecast/lagged";
import type { History } from "../../runtime/forecast/projection";
import type { Training } from "../kind";
import { lagMatrix } from "./design";
import type { LinearParams } from "./schema";
import { nameOf } from "./terms";

/** Selects the terms of one equation, and fits them by least squares. */
export function solveEquation(
  planned: Equation,
  series: History,
  { selection, criterion, trend }: LinearParams,
  regressors: Training["regressors"],
) {
  const { columns, y } = lagMatrix(planned, series);
  if (!columns.every((column) => column.every(Number.isFinite)))
    throw new InputError("Some terms are too large to compute. Use lower powers, or a transform.");
  const names = planned.terms.map((term) => nameOf(term, regressors));
  const rows = rowsOfColumns([...columns, y]);
  const regression = { data: finish(compress(rows, false)), intercept: trend !== "none" };
  const optional = names.map((name, at) => ({ name, columns: [at] })).slice(Number(regression.intercept));
  // The intervals need some residuals to rest on.
  const maxCoefficients = y.length - 2;
  const selected =
    selection === "none"
      ? undefined
      : finish(selectTerms(regression, optional, { selection, criterion, maxCoefficients }));
  const wanted = selected?.columns ?? range(columns.length);
  const { reduction, beta, variances, sse } = finish(solveColumns(rows, regression.data, wanted, "qr"));
  const { kept } = reduction;
  const measures = measuresOf(regression)(sse, kept.length);
  return {
    equation: { ...planned, terms: kept.map((column) => planned.terms[column]), coefficients: [...beta] },
    coefficients: kept.map((column, at) => ({
      term: names[column],
      estimate: beta[at],
      ...finiteFields(
        testCoefficient(regression, { column, estimate: beta[at], variance: variances[at] }, measures),
      ),
    })),
    selected,
    dropped: wanted.filter((column) => !kept.includes(column)).map((column) => names[column]),
    // The mean leverage, coefficients / rows, allows for the error in the coefficients.
    sigma: measures.residualStdError * Math.sqrt(1 + kept.length / y.length),
  };
}

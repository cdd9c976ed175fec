import { tQuantile } from "../../numeric/distributions";
import { measuresOf, testCoefficient } from "../../numeric/least-squares/measures";
import { selectTerms } from "../../numeric/least-squares/select";
import { solveColumns } from "../../numeric/least-squares/solve";
import { range } from "../../numeric/vectors";
import type { FitContext, Fitted } from "../kind";
import { finiteFields } from "../../numeric/finite";
import type { Coefficient } from "../types";
import { collinearNotes } from "./collinear";
import { buildDesign, fittedOf } from "./design";
import { diagnose, fittedValues } from "./diagnostics";
import type { DesignParams, LeastSquaresParams } from "./schema";
import { absoluteErrors, fPValue, regressionOf } from "./statistics";
import type { RegressionReport } from "./types";

/** A prediction interval puts half the square of this many numbers into the model file. */
const MAX_FOR_INTERVALS = 300;

export async function fitLeastSquares(
  params: LeastSquaresParams & DesignParams,
  context: FitContext,
): Promise<Fitted<RegressionReport>> {
  const { level, method, selection, criterion } = params;
  const design = await buildDesign(params, context, method === "cholesky");
  const { run, rows, data } = design;
  const { notes } = design.sample;
  const regression = regressionOf(design);
  const terms = design.terms.map(({ name, columns }) => ({
    name,
    columns: columns.map((column) => design.columns.indexOf(column)),
  }));
  const selected =
    selection === "none"
      ? undefined
      : await run(selectTerms(regression, terms, { selection, criterion }), 0.5, 0.75);
  notes.push(...(selected?.notes ?? []));
  const wanted = selected?.columns ?? range(design.columns.length).slice(params.intercept ? 0 : 1);
  const { reduction, beta, variances, sse } = await run(
    solveColumns(rows, data, wanted, method),
    selected ? 0.75 : 0.5,
    1,
  );
  const { kept } = reduction;
  if (context.brief) return { ...fittedOf(design, { kept, beta }, context), report: {} };

  const measures = measuresOf(regression)(sse, kept.length);
  const { dfResidual, residualStdError } = measures;
  const quantile = dfResidual > 0 ? tQuantile((1 + level) / 2, dfResidual) : NaN;
  const coefficients = wanted.map((column): Coefficient => {
    const at = kept.indexOf(column);
    const [estimate, variance] = at < 0 ? [NaN, NaN] : [beta[at], variances[at]];
    const { stdError, t, p, vif } = testCoefficient(regression, { column, estimate, variance }, measures);
    return {
      term: design.columns[column].name,
      ...finiteFields({
        estimate,
        stdError,
        t,
        p,
        lower: estimate - quantile * stdError,
        upper: estimate + quantile * stdError,
        vif,
      }),
    };
  });

  const dropped = wanted.filter((column) => !kept.includes(column));
  notes.push(...collinearNotes(design, reduction, dropped));
  if (dropped.length > 0 && method === "cholesky")
    notes.push("QR may keep columns that Cholesky cannot tell apart.");
  if (dfResidual === 0)
    notes.push("There are as many coefficients as rows, so the fit is exact and its errors are unknown.");
  if (kept.length > MAX_FOR_INTERVALS)
    notes.push(`With over ${MAX_FOR_INTERVALS} coefficients, predictions come without intervals.`);
  const interval =
    dfResidual > 0 && kept.length <= MAX_FOR_INTERVALS
      ? { level, margin: quantile * residualStdError, factor: reduction.r.map((column) => [...column]) }
      : undefined;
  const fitted = fittedValues(design, kept, beta);
  return {
    ...fittedOf(design, { kept, beta, interval }, context),
    report: {
      coefficients,
      statistics: {
        ...finiteFields({ ...measures, fPValue: fPValue(measures) }),
        ...absoluteErrors(design, fitted),
      },
      diagnostics: {
        ...diagnose(design, fitted, residualStdError),
        level,
        ...(selected && { criterion }),
      },
      ...(selected && { selection: selected.path }),
      notes,
    },
  };
}

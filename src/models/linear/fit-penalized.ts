import { measuresOf } from "../../numeric/least-squares/measures";
import { dot, norm, range } from "../../numeric/vectors";
import { combine } from "../classifiers/products";
import type { FitContext, Fitted } from "../kind";
import { finite, finiteFields } from "../../numeric/finite";
import { buildDesign, fittedOf, type Design } from "./design";
import { diagnose, fittedValues } from "./diagnostics";
import { paths, type Problem } from "./penalties";
import type { PenalizedParams } from "./schema";
import { absoluteErrors, regressionOf } from "./statistics";
import type { RegressionReport } from "./types";

/** A compressed column's first entry is its mean times the root of the total weight; the rest is the column, centred. */
function problemOf({ data }: Design, { intercept, standardize }: PenalizedParams) {
  const [[root], ...others] = data.columns;
  const from = intercept ? 1 : 0;
  const y = others.pop()!;
  const varies = (column: Float64Array, start: number) => norm(column, start) > data.noise * norm(column);
  const scales = others.map((column) =>
    standardize && varies(column, 1) ? norm(column, 1) / Math.abs(root) : 1,
  );
  const x = others.map((column, j) => {
    const scale = varies(column, from) ? scales[j] : Infinity;
    return column.slice(from).map((value) => value / scale);
  });
  const means = others.map((column) => column[0] / root);
  // Generalised cross-validation (Golub, Heath and Wahba, 1979) is misled by fits that nearly interpolate.
  const mostDf = 0.8 * data.rows;
  return { problem: { x, y: y.slice(from), weight: root * root, mostDf }, scales, means, meanY: y[0] / root };
}

function squaredError({ x, y }: Problem, beta: Float64Array): number {
  const fitted = x.length > 0 ? combine(x, beta) : [];
  return norm(y.map((value, at) => value - (fitted[at] ?? 0))) ** 2;
}

export async function fitPenalized(
  kind: keyof typeof paths,
  params: PenalizedParams,
  context: FitContext,
): Promise<Fitted<RegressionReport>> {
  const design = await buildDesign({ ...params, degree: params.squares ? 2 : 1, everyLevel: true }, context);
  const { problem, scales, means, meanY } = problemOf(design, params);
  const n = design.data.rows;
  const constant = params.intercept ? 1 : 0;
  const fits = (await design.run(paths[kind](problem, params.alpha), 0.5, 1)).map((fit) => {
    const [sse, df] = [squaredError(problem, fit.beta), fit.df + constant];
    return { ...fit, sse, df, gcv: df <= problem.mostDf ? sse / n / (1 - df / n) ** 2 : Infinity };
  });
  const best = fits.reduce((least, fit) => (fit.gcv < least.gcv ? fit : least));
  const slopes = best.beta.map((value, j) => value / scales[j]);
  const beta = Float64Array.from(params.intercept ? [meanY - dot(means, slopes), ...slopes] : slopes);
  const kept = range(beta.length, 1 - constant);
  const model = fittedOf(design, { kept, beta }, context);
  if (context.brief) return { ...model, report: {} };

  const { notes } = design.sample;
  if (!best.converged)
    notes.push("The lasso ended before its coefficients had settled. A larger penalty settles sooner.");
  if (slopes.every((slope) => slope === 0))
    notes.push("At this penalty every term is zero. A smaller one lets some in.");
  const { rows, sst, sse, mse, rmse, r2, residualStdError } = measuresOf(regressionOf(design))(
    best.sse,
    best.df,
  );
  const { alpha, df, gcv } = best;
  const fitted = fittedValues(design, kept, beta);
  return {
    ...model,
    report: {
      coefficients: kept.map((column, at) => ({
        term: design.columns[column].name,
        estimate: beta[at],
        stdError: null,
        perDeviation:
          column === 0 ? null : (beta[at] * norm(design.data.columns[column], 1)) / Math.sqrt(problem.weight),
      })),
      statistics: {
        ...finiteFields({ alpha, df, gcv, rows, sst, sse, mse, rmse, r2 }),
        ...absoluteErrors(design, fitted),
      },
      diagnostics: diagnose(design, fitted, residualStdError),
      ...(!params.alpha && {
        penalties: fits.map((fit) => ({ alpha: fit.alpha, df: fit.df, gcv: finite(fit.gcv) })),
      }),
      notes,
    },
  };
}

import { compress, type Compressed } from "../../numeric/least-squares/compress";
import { productError } from "../../numeric/least-squares/exact";
import type { Rows, Work } from "../../numeric/least-squares/rows";
import { dot } from "../../numeric/vectors";
import { inputWidth } from "../../runtime/encode";
import { InputError, plural } from "../../runtime/errors";
import type { LinearPredictor, OrthogonalBasis } from "../../runtime/linear/format";
import { prepareLinear } from "../../runtime/linear/linear";
import { writeBasis } from "../../runtime/linear/terms";
import { ProgressReporter } from "../progress-reporter";
import { INTERCEPT } from "../features/terms";
import type { FitContext, Fitted } from "../kind";
import { takeSample, type Sample } from "./sample";
import type { DesignParams } from "./schema";
import { buildTerms, type DesignColumn, type Term } from "./terms";

/** A regression's columns, compressed. Column 0 is the constant, whether or not it is fitted, and the last is y. */
export interface Design {
  params: DesignParams;
  sample: Sample;
  terms: Term[];
  columns: DesignColumn[];
  bases: OrthogonalBasis[];
  rows: Rows;
  data: Compressed;
  /** Does work that fills the progress bar between two shares. */
  run<Result>(work: Work<Result>, from: number, to: number): Promise<Result>;
}

function rowsOf(sample: Sample, columns: DesignColumn[], bases: OrthogonalBasis[]): Rows {
  const { write } = sample;
  const encoded = inputWidth(sample.features);
  const inputs = new Float64Array(bases.reduce((sum, { centers }) => sum + centers.length, encoded));
  const factors = Int32Array.from(columns.flatMap((column) => column.inputs));
  const counts = Int32Array.from(columns, (column) => column.inputs.length);
  return {
    count: sample.rows.length,
    width: columns.length + 1,
    weights: sample.weights,
    read(row, values, lost) {
      write(sample.rows[row], inputs.fill(0), 0);
      for (let index = 0, at = encoded; index < bases.length; at += bases[index++].centers.length)
        writeBasis(bases[index], inputs[bases[index].input], inputs, at);
      values[0] = 1;
      for (let j = 1, at = 0; j < counts.length; j++) {
        let product = inputs[factors[at++]];
        let error = 0;
        for (let left = counts[j]; left > 1; left--) {
          const factor = inputs[factors[at++]];
          if (lost) error = error * factor + productError(product, factor, product * factor);
          product *= factor;
        }
        values[j] = product;
        if (lost) lost[j] = error;
      }
      values[counts.length] = sample.y[row];
    },
  };
}

export async function buildDesign(
  params: DesignParams,
  context: FitContext,
  normalEquations = false,
): Promise<Design> {
  const reporter = new ProgressReporter(context.monitor);
  async function run<Result>(work: Work<Result>, from: number, to: number) {
    let step = work.next(true);
    while (!step.done) step = work.next(await reporter.goOn(from + (to - from) * step.value));
    return step.value;
  }
  const sample = await takeSample(params, context);
  const { terms, bases } = buildTerms(params, sample);
  const columns = [{ name: INTERCEPT, inputs: [] }, ...terms.flatMap((term) => term.columns)];
  const rows = rowsOf(sample, columns, bases);
  const data = await run(compress(rows, normalEquations), 0, 0.5);
  if (!data.columns.every((column) => Number.isFinite(dot(column, column))))
    throw new InputError(
      "Some values or their powers are too large to square. Scale the columns down, or lower the degree.",
    );
  if (data.rows < rows.count)
    sample.notes.push(`Stopped early: this is the fit to the first ${plural(data.rows, "training row")}.`);
  return { params, sample, terms, columns, bases, rows, data, run };
}

/** The model that weights the columns `kept` by `beta`, with its outputs for the rows to score. */
export function fittedOf(
  { params, sample, columns, bases }: Design,
  { kept, beta, interval }: { kept: number[]; beta: Float64Array } & Pick<LinearPredictor, "interval">,
  { target, scored }: FitContext,
): Omit<Fitted, "report"> {
  const first = kept[0] === 0 ? 1 : 0;
  const predictor: LinearPredictor = {
    kind: "linear",
    link: "identity",
    intercepts: [first ? beta[0] : 0],
    weights: [[...beta.subarray(first)]],
    terms: kept.slice(first).map((j) => columns[j].inputs),
    ...(bases.length > 0 && { bases }),
    ...(params.transform !== "none" && { transform: params.transform }),
    ...(interval && { interval }),
  };
  const { features } = sample;
  const inputs = new Float64Array(inputWidth(features));
  const predict = prepareLinear(predictor, inputs.length, 1);
  const outputs = new Float64Array(scored.length).map((_, at) => {
    sample.write(scored[at], inputs.fill(0), 0);
    return predict(inputs)[0];
  });
  return {
    features,
    targets: [{ kind: "number", name: target.name, center: 0, scale: 1 }],
    predictor,
    outputs,
  };
}

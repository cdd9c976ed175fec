import { Cholesky } from "../../numeric/cholesky";
import { termNames, type Part } from "../../runtime/encodings/parts";
import { InputError, plural, quotedList } from "../../runtime/errors";
import type { ProgressReporter } from "../progress-reporter";
import { fitEncoding, type EncodedTable } from "../features/fit-encoding";
import type { FitContext } from "../kind";
import { weighRows, type ClassWeights } from "../weights";
import { CLASSIFIER_NEEDS } from "./needs";
import { crossProducts, submatrix } from "./products";

const MAX_TERMS = 2000;
const MAX_COEFFICIENTS = 100_000;
const MAX_VALUES = 150_000_000;
/** A term is collinear if the earlier ones leave less than this share of its sum of squares. */
export const COLLINEAR = 1e-11;

/** One encoded input. In the column's own units it is `value × scale + center`. */
export interface Term {
  name: string;
  input: number;
  center: number;
  scale: number;
  /** In the training rows. */
  values: Float64Array;
}

export interface Design {
  encoded: EncodedTable;
  terms: Term[];
  /** The Gram matrix of a column of ones followed by the terms. */
  gram: Float64Array;
  /** The indices of the labels that training rows have. */
  classes: number[];
  /** Each training row's place in `classes`, and the number of rows of each. */
  y: Int32Array;
  counts: number[];
  /**
   * Each training row's weight, if there are class weights. `totals` are the sums of the weights by class, or else the
   * counts.
   */
  weights?: Float64Array;
  totals: number[];
  /**
   * Set if there are more terms than the rows can determine. All are then kept, since their order is no reason to drop
   * the later ones.
   */
  wide: boolean;
  notes: string[];
}

function termsOf(part: Part, inputs: Float64Array[], offset: number): Term[] {
  const terms = termNames(part).map((name, at): Term => {
    const { center, scale } = part.kind === "number" && at === 0 ? part : { center: 0, scale: 1 };
    return { name, input: offset + at, center, scale, values: inputs[at] };
  });
  // A category drops its first level as the reference. If some levels were too rare to get a term, those are the
  // reference instead.
  return part.kind === "number" || part.rare ? terms : terms.slice(1);
}

function classesOf({ target, split: { train } }: FitContext) {
  const { labels } = target.classes!;
  const counts = labels.map(() => 0);
  for (const row of train) counts[target.values[row]]++;
  const classes = [...labels.keys()].filter((label) => counts[label] > 0);
  if (classes.length < 2) {
    throw new InputError(
      `Every training row has the same "${target.name}", so there is nothing to learn. Add rows of another class, or change the validation.`,
    );
  }
  const places = labels.map((_, label) => classes.indexOf(label));
  const absent = labels.filter((_, label) => counts[label] === 0).map(String);
  return {
    classes,
    y: train.map((row) => places[target.values[row]]),
    counts: counts.filter(Boolean),
    notes:
      absent.length > 0
        ? [`No training row is of ${quotedList(absent)}, so the model never predicts that.`]
        : [],
  };
}

/** The training rows as independent columns. With `regularised`, only constant ones are dropped. */
export async function designOf(
  given: FitContext,
  reporter: ProgressReporter,
  regularised: boolean,
  classWeights?: ClassWeights,
): Promise<Design> {
  const { context, notes, weightsAt } = await weighRows({ classWeights }, given);
  const { train } = context.split;
  const known = classesOf(context);
  known.notes.push(...notes);
  const weights = weightsAt(train);
  const totals = known.counts.map((count, k) => count * (weights?.[known.y.indexOf(k)] ?? 1));
  const encoded = await fitEncoding(context, CLASSIFIER_NEEDS);
  const { width } = encoded;
  const classes = known.classes.length;
  if (
    width > MAX_TERMS ||
    width * classes > MAX_COEFFICIENTS ||
    (width + 4 * classes) * train.length > MAX_VALUES
  ) {
    throw new InputError(
      `${plural(width, "input")} and ${classes} classes on ${plural(train.length, "row")} are too many for this model. Use fewer features or rows, or a neural net.`,
    );
  }
  const all: Term[] = [];
  let offset = 0;
  for await (const { part, inputs } of encoded.inputsAt(train)) {
    all.push(...termsOf(part, inputs, offset));
    offset += inputs.length;
  }

  const columns = [new Float64Array(train.length).fill(1), ...all.map(({ values }) => values)];
  const gram = await crossProducts(columns, reporter, 0);
  const isConstant = (column: Float64Array) => column.every((value) => value === column[0]);
  const wide = all.length >= train.length;
  const dependent = new Set(
    regularised || wide
      ? [...columns.keys()].filter((at) => at > 0 && isConstant(columns[at]))
      : new Cholesky(gram, columns.length, COLLINEAR).dependent,
  );
  const dropped = all.filter((_, at) => dependent.has(at + 1)).map(({ name }) => name);
  if (dropped.length > 0) {
    known.notes.push(
      `Dropped ${quotedList(dropped, 20)}: constant, or collinear with earlier columns, in the training rows.`,
    );
  }
  return {
    ...known,
    weights,
    totals,
    wide,
    encoded,
    terms: all.filter((_, at) => !dependent.has(at + 1)),
    gram: submatrix(
      gram,
      columns.length,
      [...columns.keys()].filter((at) => !dependent.has(at)),
    ),
  };
}

import { Random } from "../../numeric/random";
import { clamp, mean } from "../../numeric/summary";
import { range } from "../../numeric/vectors";
import { columnAt, columnLength, numberColumn, type Column, type Value } from "../../runtime/column";
import { inputWidth, rowWriter, writerOf } from "../../runtime/encode";
import { waysOf } from "../../runtime/encodings/registry";
import { backgroundRows } from "../../runtime/explain/background";
import { termLabel, termWeights } from "../../runtime/explain/words";
import type { ModelFile } from "../../runtime/format";
import { withOffsets } from "../../runtime/predict";
import { preparePredictor } from "../../runtime/predictors";
import { inOwnUnits } from "../../runtime/targets";
import { costOf } from "../importance";
import { drawRows } from "../validation/draw-rows";
import { gridOf, textGrid, valuesInFile, type Factor, type Grid } from "./grids";

/** The work allowed for each point of a grid, in multiplications or the like. */
const BUDGET = 1.2e7;
const ROWS = { fewest: 24, most: 300, forWords: 8 };
const WORDS_A_SIDE = 12;

/** One of a model's outputs: a target, and the place of a label if it has classes. */
export interface Output {
  target: number;
  label: number;
}

export interface Effect {
  factor: Factor;
  /** `unknown`: the model file does not say what values the column takes. */
  shape: Grid["shape"] | "words" | "unknown";
  at: Value[];
  /** The mean prediction at each. For words, their weights. */
  values: number[];
  /** The mean prediction for the rows as they are. */
  average: number;
}

function fitsIn({ predictor }: ModelFile): number {
  if (predictor.kind === "blend") return predictor.members[0].fits.length;
  return predictor.kind === "net" ? (predictor.members ?? 1) : 1;
}

/** The background, but with real times: the mean of some dates is always at about noon. */
function rowsFromFile(model: ModelFile, count: number) {
  const rows = backgroundRows(model, count);
  let end = 0;
  for (const feature of model.features) {
    const start = end;
    end += inputWidth([feature]);
    const times = feature.kind === "calendar" ? valuesInFile(model, feature) : [];
    if (times.length === 0) continue;
    const write = writerOf(feature, numberColumn(feature.name, times));
    rows.forEach((inputs, row) => write(row % times.length, inputs.fill(0, start, end), start));
  }
  return rows;
}

function rowsToAverage(model: ModelFile, sample?: Column[]) {
  const width = inputWidth(model.features);
  const affordable = Math.floor(BUDGET / costOf(model.predictor, width) / fitsIn(model));
  const count = clamp(affordable, ROWS.fewest, ROWS.most);
  if (!sample) return rowsFromFile(model, count);
  const rows = drawRows(Int32Array.from(range(columnLength(sample[0]))), count, new Random(1, "effects"));
  const write = rowWriter(
    model.features,
    sample.map((column) => columnAt(column, rows)),
  );
  return Array.from(rows, (_, row) => {
    const inputs = new Float64Array(width);
    write(row, inputs, 0);
    return inputs;
  });
}

function byValue(at: Value[], values: number[]) {
  const order = [...at.keys()].sort((a, b) => values[b] - values[a]);
  return { at: order.map((place) => at[place]), values: order.map((place) => values[place]) };
}

function strongestWords(terms: string[], weights: number[]) {
  const { at, values } = byValue(terms, weights);
  const isKept = (_: unknown, place: number) =>
    (place < WORDS_A_SIDE && values[place] > 0) || (place >= at.length - WORDS_A_SIDE && values[place] < 0);
  return { at: at.filter(isKept).map((term) => termLabel(String(term))), values: values.filter(isKept) };
}

/**
 * Partial dependence (Friedman, 2001): the mean prediction when every row is given one value of a factor. The rows are
 * some of `sample`, the features' columns, or without that the model's background.
 */
export function effectsOf(model: ModelFile, factors: Factor[], output: Output, sample?: Column[]): Effect[] {
  const { features } = model;
  const [target, offset] = withOffsets(model.targets)[output.target];
  const predict = preparePredictor(model);
  function valueOf(inputs: Float64Array) {
    const value = predict(inputs)[offset + output.label];
    return target.kind === "number" ? inOwnUnits(target, value) : value;
  }
  const rows = rowsToAverage(model, sample);
  const average = mean(rows.map(valueOf));

  return factors.map((factor): Effect => {
    const index = features.findIndex(({ name }) => name === factor.column);
    const feature = features[index];
    const [start, end] = [index, index + 1].map((count) => inputWidth(features.slice(0, count)));
    const meansOver = (grid: Grid, some = rows) =>
      grid.at.map((_, place) => {
        const write = writerOf(feature, grid.columnFor(place, some.length));
        return mean(
          some.map((intact, row) => {
            const inputs = intact.slice().fill(0, start, end);
            write(row, inputs, start);
            return valueOf(inputs);
          }),
        );
      });

    const text = waysOf(feature).find((way) => "terms" in way);
    if (text?.kind === "words") {
      const weights = termWeights(text, target, output.label);
      return { factor, average, shape: "words", ...strongestWords(weights ? text.terms : [], weights ?? []) };
    }
    if (text) {
      const [blank, ...alone] = meansOver(
        textGrid(feature.name, ["", ...text.terms]),
        rows.slice(0, ROWS.forWords),
      );
      return {
        factor,
        average,
        shape: "words",
        ...strongestWords(
          text.terms,
          alone.map((value) => value - blank),
        ),
      };
    }
    const grid = gridOf(model, feature, factor, sample?.[index]);
    if (!grid) return { factor, average, shape: "unknown", at: [], values: [] };
    const { shape, at } = grid;
    const values = meansOver(grid);
    return { factor, average, shape, ...(shape === "bars" ? byValue(at, values) : { at, values }) };
  });
}

import { categoriesOf, numbersOf } from "../../runtime/coerce";
import { numberColumn, textColumn, type Column } from "../../runtime/column";
import type { Feature, Target } from "../../runtime/format";
import { inverseTransforms } from "../../runtime/linear/transforms";
import { argMax } from "../../runtime/predict";
import { outputWidth } from "../../runtime/predictors";
import type { FitContext } from "../kind";
import type { Surface, SurfaceAxis } from "../types";

const STEPS = { curve: 160, surface: 48 };
const MAX_LEVELS = 24;
const MAX_POINTS = 500;
const MARGIN = 0.06;

const rounded = (value: number) => Number(value.toPrecision(4));

/** The axis, and where each row lies on it. */
function axisOf(feature: Feature, column: Column, steps: number): [SurfaceAxis, ArrayLike<number>] {
  const { name, type } = feature;
  if ("levels" in feature) {
    const labels = feature.levels.filter((level) => level !== null).slice(0, MAX_LEVELS);
    const { codes, levels } = categoriesOf(column);
    const places = levels.map((level) => (labels.includes(level) ? labels.indexOf(level) : NaN));
    return [
      { name, type, labels, values: labels.map((_, at) => at) },
      Float64Array.from(codes, (code) => places[code] ?? NaN),
    ];
  }
  const numbers = numbersOf(column, feature);
  const low = numbers.reduce((least, value) => (value < least ? value : least), Infinity);
  const span = numbers.reduce((most, value) => (value > most ? value : most), low) - low || 1;
  const values = Array.from(
    { length: steps },
    (_, at) => low + span * ((at / (steps - 1)) * (1 + 2 * MARGIN) - MARGIN),
  );
  return [{ name, type, values }, numbers];
}

/** A grid over one or two features, as columns to predict, and how to make a picture of those predictions. */
export async function planSurface(
  { read, split, targets }: FitContext,
  features: Feature[],
  [target, ...others]: Target[],
) {
  if (features.length > 2 || others.length > 0 || features.some((feature) => "terms" in feature))
    return undefined;
  const steps = features.length === 1 ? STEPS.curve : STEPS.surface;
  const measured = await Promise.all(
    features.map(async (feature) => axisOf(feature, await read(feature.name), steps)),
  );
  const axes = measured.map(([axis]) => axis);
  if (!axes.every(({ values }) => values.length > 0 && values.every(Number.isFinite))) return undefined;

  const across = axes[0].values.length;
  const length = across * (axes[1]?.values.length ?? 1);
  const columns = axes.map(({ name, values, labels }, axis) => {
    const places = Array.from({ length }, (_, at) => (axis === 0 ? at % across : Math.floor(at / across)));
    return labels
      ? textColumn(
          name,
          places.map((at) => labels[at]),
        )
      : numberColumn(
          name,
          places.map((at) => values[at]),
        );
  });
  const stride = Math.ceil(split.train.length / MAX_POINTS);
  const shown = [
    ...split.train.filter(
      (row, at) => at % stride === 0 && measured.every(([, places]) => Number.isFinite(places[row])),
    ),
  ];
  const points = {
    at: measured.map(([, places]) => shown.map((row) => places[row])),
    actual: shown.map((row) => inverseTransforms[targets[0].transform ?? "none"](targets[0].values[row])),
  };

  function draw(outputs: Float64Array): Surface {
    const frame = { axes, target: target.name, points };
    if (target.kind === "number")
      return { ...frame, predicted: Array.from(outputs, (value) => Number(value.toPrecision(7))) };
    const width = outputWidth([target]);
    const predicted = Array.from({ length }, (_, at) => argMax(outputs, at * width, width));
    return {
      ...frame,
      labels: target.labels,
      predicted,
      confidence: predicted.map((label, at) => rounded(outputs[at * width + label])),
      ...(axes.length === 1 && width <= MAX_LEVELS && { probabilities: Array.from(outputs, rounded) }),
    };
  }
  return { columns, length, draw };
}

import type { Column } from "./column";
import type { Writer } from "./encodings/kind";
import { joinWriters, partWidth, type Part } from "./encodings/parts";
import { encodingOf, waysOf, type Feature } from "./encodings/registry";

/** The plain numbers and categories behind the features' inputs, in order. */
export const partsOf = (features: Feature[]): Part[] =>
  features.flatMap(waysOf).flatMap((way) => encodingOf(way.kind).parts(way));

export const inputWidth = (features: Feature[]) =>
  partsOf(features).reduce((sum, part) => sum + partWidth(part), 0);

export const featureWidth = (feature: Feature) => inputWidth([feature]);

export function writerOf(feature: Feature, column: Column): Writer {
  const { also, ...first } = feature;
  if (!also) return encodingOf(feature.kind).writer(feature, column);
  const ways = [first, ...also];
  return rowWriter(
    ways,
    ways.map(() => column),
  );
}

/** Writes all of a row's inputs. `columns` are in the order of `features`. */
export const rowWriter = (features: Feature[], columns: Column[]): Writer =>
  joinWriters(
    features.map((feature, at) => writerOf(feature, columns[at])),
    features.map(featureWidth),
  );

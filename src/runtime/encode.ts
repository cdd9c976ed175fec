import { categoriesOf, meansMissing, numbersOf, spelledAs } from "./coerce";
import type { Column } from "./column";
import { plural, quotedList } from "./errors";
import type { CategoryFeature, Feature, NumberFeature } from "./format";
import { MISSING } from "./trees/format";

export function featureWidth(feature: Feature): number {
  if (feature.kind === "category") return feature.coded ? 1 : feature.levels.length;
  return feature.flagMissing ? 2 : 1;
}

export const inputWidth = (features: Feature[]) =>
  features.reduce((sum, feature) => sum + featureWidth(feature), 0);

export interface Encoder {
  /** Writes a row's `featureWidth` inputs at `at`, over zeros. */
  write(row: number, into: Float32Array | Float64Array, at: number): void;
  note?: string;
}

function numberEncoder(feature: NumberFeature, column: Column): Encoder {
  const values = numbersOf(column, feature);
  const { flagMissing } = feature;
  const { fill, center, scale } = feature.raw ? { fill: MISSING, center: 0, scale: 1 } : feature;
  return {
    write(row, into, at) {
      const missing = !Number.isFinite(values[row]);
      into[at] = ((missing ? fill : values[row]) - center) / scale;
      if (missing && flagMissing) into[at + 1] = 1;
    },
  };
}

function categoryEncoder(feature: CategoryFeature, column: Column): Encoder {
  const { codes, levels } = categoriesOf(column);
  const known = new Map(feature.levels.map((level, slot) => [level && spelledAs(column.type, level), slot]));
  const slotOf = (level: string | null) =>
    known.get(level) ?? (meansMissing(level) ? known.get(null) : undefined);
  const slots = Int32Array.from([null, ...levels], (level) => slotOf(level) ?? -1);
  const unseen = levels.filter((level) => !known.has(level) && !meansMissing(level));
  const note = `"${feature.name}" has ${plural(unseen.length, "value")} that the model does not know (${quotedList(unseen, 3)}); such rows are predicted from the other columns.`;
  return {
    note: unseen.length > 0 ? note : undefined,
    write(row, into, at) {
      const slot = slots[codes[row] + 1];
      if (feature.coded) into[at] = slot + 1;
      else if (slot >= 0) into[at + slot] = 1;
    },
  };
}

/** Training and predicting both encode through this, so they cannot drift apart. */
export function encoderOf(feature: Feature, column: Column): Encoder {
  return feature.kind === "number" ? numberEncoder(feature, column) : categoryEncoder(feature, column);
}

import { isObject, isText } from "../checks";
import { COLUMN_TYPES, type Column, type ColumnInfo } from "../column";
import { category, type CategoryFeature } from "./category";
import type { Writer } from "./kind";
import { number, type NumberFeature } from "./number";

/** Every encoding comes down to these two, so a model never needs to know of another. */
export type Part = NumberFeature | CategoryFeature;

export function partWidth(part: Part): number {
  if (part.kind === "category") return part.coded ? 1 : part.levels.length;
  return part.flagMissing ? 2 : 1;
}

/** What a table of coefficients calls a part's inputs. */
export function termNames(part: Part): string[] {
  const missing = `${part.name} is missing`;
  if (part.kind === "number") return part.flagMissing ? [part.name, missing] : [part.name];
  return part.coded
    ? [part.name]
    : part.levels.map((level) => (level === null ? missing : `${part.name}=${level}`));
}

export const isColumnInfo = (value: unknown): value is ColumnInfo & Record<string, unknown> =>
  isObject(value) && isText(value.name) && COLUMN_TYPES.some((type) => type === value.type);

export function isPart(value: unknown): boolean {
  if (!isColumnInfo(value)) return false;
  const part = value as unknown as Part;
  return part.kind === "number" ? number.check(part) : part.kind === "category" && category.check(part);
}

/** Writes the parts one after the other, each from its own column. */
export function partsWriter(parts: Part[], columns: Column[]): Writer {
  const writers = parts.map((part, at) =>
    part.kind === "number" ? number.writer(part, columns[at]) : category.writer(part, columns[at]),
  );
  return writers.length === 1 ? writers[0] : joinWriters(writers, parts.map(partWidth));
}

export function joinWriters(writers: Writer[], widths: number[]): Writer {
  return (row, into, at) => {
    for (let index = 0; index < writers.length; at += widths[index++]) writers[index](row, into, at);
  };
}

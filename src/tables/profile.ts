import type { ColumnInfo } from "../runtime/column";
import { textFacts } from "../runtime/text/facts";
import { describeTable } from "./catalog";
import { TextDictionary } from "./convert/dictionary";
import { readVectors, toDoubles } from "./convert/from-database";
import type { Database } from "./database";
import { identifier, tableRef } from "./sql/quote";
import type { ColumnProfile, TableName } from "./types";

const BINS = 20;
const TOP_VALUES = 20;
const VALUES_PER_READ = 1_000_000;

function countDistinct(values: Float64Array): number {
  const slots = new Float64Array(2 ** Math.ceil(Math.log2(values.length * 1.5 + 2))).fill(NaN);
  const words = new Int32Array(values.buffer, values.byteOffset, values.length * 2);
  const shift = Math.clz32(slots.length - 1);
  let distinct = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    // Multiplicative hashing of the bits. 0 and -0 have different bits, but must get the same hash.
    const mixed = value === 0 ? 0 : Math.imul(words[2 * row], 0x85ebca6b) ^ words[2 * row + 1];
    let slot = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> shift;
    while (slots[slot] !== value && !Number.isNaN(slots[slot])) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] !== value) distinct++;
    slots[slot] = value;
  }
  return distinct;
}

function numericProfile(column: ColumnInfo, values: Float64Array): ColumnProfile {
  let [min, max, missing] = [Infinity, -Infinity, 0];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) missing++;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  if (missing === values.length) return { ...column, missing, distinct: 0 };

  // A short run of whole numbers gets a bin each.
  const isWhole = column.type === "integer" || column.type === "boolean";
  const bins = min === max ? 1 : isWhole ? Math.min(BINS, max - min + 1) : BINS;
  const histogram = new Array<number>(bins).fill(0);
  // Halved, as the range itself may overflow.
  const halfRange = max / 2 - min / 2 || 1;
  for (let row = 0; row < values.length; row++) {
    const bin = Math.floor(((values[row] / 2 - min / 2) / halfRange) * bins);
    if (bin >= 0) histogram[Math.min(bin, bins - 1)]++;
  }
  const profile = { ...column, missing, distinct: countDistinct(values), min, max };
  if (column.type !== "boolean") return { ...profile, histogram };
  const top = histogram.map((count, bin) => ({ value: min + bin === 1, count }));
  return { ...profile, top: top.sort((a, b) => b.count - a.count) };
}

function textProfile(column: ColumnInfo, dictionary: TextDictionary): ColumnProfile {
  const { codes, size } = dictionary;
  const counts = new Int32Array(size);
  let missing = 0;
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] < 0) missing++;
    else counts[codes[row]]++;
  }
  let characters = 0;
  const commonest: number[] = [];
  for (let code = 0; code < size; code++) {
    characters += counts[code] * dictionary.levelLength(code);
    if (commonest.length === TOP_VALUES && counts[code] <= counts[commonest[TOP_VALUES - 1]]) continue;
    commonest.push(code);
    commonest.sort((a, b) => counts[b] - counts[a]).splice(TOP_VALUES);
  }
  const top = commonest.map((code) => ({ value: dictionary.level(code), count: counts[code] }));
  const meanLength = characters / (codes.length - missing || 1);
  return {
    ...column,
    missing,
    distinct: size,
    meanLength,
    top,
    ...textFacts(size, (code) => dictionary.level(code)),
  };
}

/** Works on typed arrays, not in SQL: planning several aggregates for each of a thousand columns takes seconds. */
export function* profileBatches(db: Database, name: TableName): Generator<ColumnProfile[]> {
  const { columns, rowCount } = describeTable(db, name);
  const perRead = Math.max(1, Math.floor(VALUES_PER_READ / (rowCount || 1)));
  for (let first = 0; first < columns.length; first += perRead) {
    const batch = columns.slice(first, first + perRead);
    yield readVectors(db, tableRef(name), batch).map((vector, at) => {
      const column = batch[at];
      if (column.type === "text") return textProfile(column, new TextDictionary(vector.data));
      const profile = numericProfile(column, toDoubles(vector));
      // Doubles cannot tell neighbouring long integers apart.
      if (
        column.type === "integer" &&
        Math.max(-(profile.min ?? 0), profile.max ?? 0) > Number.MAX_SAFE_INTEGER
      ) {
        profile.distinct = db.count(
          `select count(distinct ${identifier(column.name)}) from ${tableRef(name)}`,
        );
      }
      return profile;
    });
  }
}

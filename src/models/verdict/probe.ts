import { deriveSeed, mix32, Random } from "../../numeric/random";
import { columnAt, textColumn, type Column } from "../../runtime/column";
import type { TargetValues } from "../features/target";
import type { ColumnReader, ModelPlan } from "../types";
import { drawRows } from "../validation/draw-rows";
import type { Sample } from "../validation/sample";

const MAX_ROWS = 2000;

export const keysOf = (column: Column) => (column.type === "text" ? column.codes : column.values);

/** Adds each row's value to its hash. The order in which columns are added makes no difference. */
export function addToHashes(hashes: Int32Array, name: string, keys: Float64Array | Int32Array) {
  const words = new Int32Array(keys.buffer, keys.byteOffset, keys.byteLength / 4);
  const [salt, step] = [deriveSeed(0, name), keys.BYTES_PER_ELEMENT / 4];
  for (let row = 0, at = 0; row < hashes.length; row++, at += step)
    hashes[row] += mix32(mix32(words[at + step - 1] ^ salt) ^ words[at]);
}

/** Without the texts of the other rows, which may be most of a table. */
const partOf = (column: Column, rows: Int32Array) =>
  column.type === "text"
    ? textColumn(
        column.name,
        Array.from(rows, (row) => column.levels[column.codes[row]] ?? null),
      )
    : columnAt(column, rows);

/** Keeps what the checks need of each feature as a fit reads it, so that none is read twice for them. */
export function probeFeatures(plan: ModelPlan, sample: Sample, read: ColumnReader) {
  const rows = drawRows(sample.rows, MAX_ROWS, new Random(0, "leaks"));
  const unseen = new Set(plan.features.map(({ name }) => name));
  const columns = new Map<string, Column>();
  const hashes = new Int32Array(sample.targets[0].values.length);
  return {
    /** Some rows in random order, and their targets and features. */
    rows,
    targets: sample.targets.map((target): TargetValues => ({
      ...target,
      values: Float64Array.from(rows, (row) => target.values[row]),
    })),
    columns: () => plan.features.flatMap(({ name }) => columns.get(name) ?? []),
    /** Of the features of every row of the table. */
    hashes,
    async read(name: string) {
      const column = await read(name);
      if (unseen.delete(name)) {
        columns.set(name, partOf(column, rows));
        addToHashes(hashes, name, keysOf(column));
      }
      return column;
    },
  };
}

export type Probe = ReturnType<typeof probeFeatures>;

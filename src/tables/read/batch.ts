import { nextTask } from "../../numeric/next-task";
import type { ColumnInfo } from "../../runtime/column";
import type { LoadControl, ReadOptions, ReadReport } from "./options";

/** Some rows of a column, in Arrow's memory layout. Dates are days, and timestamps microseconds, since 1970. */
export type ColumnBuffers = ColumnInfo & { valid: Uint8Array; missing: number } & (
    | { type: "integer" | "timestamp"; values: BigInt64Array }
    | { type: "number"; values: Float64Array }
    | { type: "date"; values: Int32Array }
    | { type: "boolean"; values: Uint8Array }
    | { type: "text"; values: Uint8Array; offsets: Int32Array }
  );

export interface Batch {
  rowCount: number;
  columns: ColumnBuffers[];
  /** The batches before this one are void, and may have had other columns. */
  startsOver?: boolean;
}

/** What the reader of any format is to its caller: at least one batch, all with the same columns, then a report. */
export type Reading = AsyncGenerator<Batch, ReadReport>;

export type Reader = (file: Blob, fileName: string, options: ReadOptions, control: LoadControl) => Reading;

/** Reports progress, and lets in a message that may cancel the load. */
export async function pause({ onProgress, signal }: LoadControl, share: number): Promise<void> {
  onProgress?.(share);
  if (signal && share < 1) await nextTask();
  signal?.throwIfAborted();
}

/** The control for a part of a load, whose progress runs from `from` to `to` of the whole. */
export function stage({ onProgress, ...rest }: LoadControl, from: number, to: number): LoadControl {
  return { ...rest, onProgress: (share) => onProgress?.(from + (to - from) * share) };
}

export const bitAt = (bits: Uint8Array, at: number) => ((bits[at >> 3] >> (at & 7)) & 1) === 1;

export function setBit(bits: Uint8Array, index: number): void {
  bits[index >> 3] |= 1 << (index & 7);
}

export function bitmap(length: number): Uint8Array {
  return new Uint8Array(((length + 63) >> 6) * 8);
}

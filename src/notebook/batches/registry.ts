import type { BatchKind } from "./kind";

/** Loaded when a batch runs. */
export const batchKinds: Record<string, () => Promise<BatchKind>> = {};

/** What a cell's button would start. */
export interface Batch {
  kind: keyof typeof batchKinds;
  job: unknown;
}

export const kindOfBatch = ({ kind }: Batch): Promise<BatchKind> => batchKinds[kind]();

import type { BatchKind } from "./kind";

/** Loaded when a batch runs. */
const batchKinds = {
  compare: async () => (await import("./compare")).compareBatch,
  forecast: async () => (await import("./forecast")).forecastBatch,
} satisfies Record<string, () => Promise<BatchKind>>;

type Kinds = typeof batchKinds;

/** What a cell's button would start. */
export type Batch = {
  [Name in keyof Kinds]: { kind: Name; job: Parameters<Awaited<ReturnType<Kinds[Name]>>["split"]>[0] };
}[keyof Kinds];

export const kindOfBatch = ({ kind }: Batch): Promise<BatchKind> => batchKinds[kind]();

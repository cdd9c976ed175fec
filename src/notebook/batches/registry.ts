import type { BatchKind } from "./kind";

/** Loaded when a batch runs. */
const batchKinds = {
  compare: async () => (await import("./compare")).compareBatch,
  forecast: async () => (await import("./forecast")).forecastBatch,
  fitTasks: async () => (await import("./fit-tasks")).fitTasksBatch,
} satisfies Record<string, () => Promise<BatchKind>>;

type Kinds = typeof batchKinds;

/** What a cell's button would start, or a fit shares out. */
export type Batch = {
  [Name in keyof Kinds]: { kind: Name; job: Parameters<Awaited<ReturnType<Kinds[Name]>>["split"]>[0] };
}[keyof Kinds];

export const kindOfBatch = ({ kind }: Batch): Promise<BatchKind> => batchKinds[kind]();

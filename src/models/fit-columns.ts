import { unwatched } from "../nets/monitor";
import type { NetTrainer } from "../nets/task";
import { columnLength, isMissing, type Column, type NumericColumn } from "../runtime/column";
import { InputError } from "../runtime/errors";
import type { ModelFile } from "../runtime/format";
import { fitSplit } from "./fit-split";
import { planFit } from "./plan-fit";
import type { ColumnFacts } from "./types";
import { readSample } from "./validation/sample";

function factsOf(column: Column): ColumnFacts {
  const { name, type } = column;
  const all = column.type === "text" ? [...column.codes] : [...column.values];
  const known = all.filter((_, row) => !isMissing(column, row));
  return { name, type, missing: all.length - known.length, distinct: new Set(known).size };
}

/** Fits a regression of any kind to all rows of a series' lags, which are in memory. */
export async function fitColumns(
  { model, params, seed }: { model: string; params: Record<string, unknown>; seed: number },
  features: Column[],
  target: NumericColumn,
  trainNet: NetTrainer,
): Promise<ModelFile> {
  const columns = [...features, target];
  const setup = { model, params, seed, validation: { kind: "none" } } as const;
  const spec = {
    ...setup,
    task: "regression",
    target: target.name,
    features: features.map(({ name }) => name),
  } as const;
  const plan = { ...planFit(spec, columns.map(factsOf), columnLength(target)), lagged: true };
  const job = { ...setup, plan };
  // A fit is free to overwrite what it reads.
  const read = async (name: string) => structuredClone(columns.find((column) => column.name === name)!);
  const sample = await readSample(job, read);
  const services = { read, trainNet, monitor: unwatched, brief: true };
  const fit = await fitSplit(job, sample, await sample.mainSplit(), services);
  if (fit.report.failure) throw new InputError(fit.report.failure);
  return fit.model;
}

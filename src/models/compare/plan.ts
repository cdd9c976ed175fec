import { InputError, plural } from "../../runtime/errors";
import { planFit } from "../plan-fit";
import { kindOfModel, modelsFor } from "../registry";
import type { ColumnFacts, ModelPlan } from "../types";
import type { Entry } from "./schema";
import { BASELINE, type Candidate, type Comparison, type Setup } from "./types";

const MAX_CANDIDATES = 500;

export const suitableModels = ({ task, targets }: ModelPlan) =>
  modelsFor(task).filter((name) => kindOfModel(name).severalTargets || targets.length === 1);

const sweptBy = ({ sweep = {} }: Entry) => Object.entries(sweep).filter(([, values]) => values.length > 0);

export const countCandidates = (entries: Entry[]) =>
  entries.reduce(
    (sum, entry) => sum + sweptBy(entry).reduce((count, [, values]) => count * values.length, 1),
    0,
  );

const combinations = (entry: Entry) =>
  sweptBy(entry).reduce(
    (all, [name, values]) => all.flatMap((params) => values.map((value) => ({ ...params, [name]: value }))),
    [entry.params ?? {}],
  );

export function setupFor(setup: Setup, { columns }: Pick<Candidate, "columns">): Setup {
  return columns
    ? { ...setup, features: undefined, categories: undefined, encodings: undefined, ...columns }
    : setup;
}

/** A candidate that cannot be fitted keeps its place, with the reason. */
export function planComparison(
  setup: Setup,
  plan: ModelPlan,
  entries: Entry[],
  columns: ColumnFacts[],
  rowCount: number,
): Comparison {
  const count = countCandidates(entries);
  if (count === 0) throw new InputError("There is no model to compare. Choose at least one under Models.");
  if (count > MAX_CANDIDATES) {
    throw new InputError(
      `The sweeps make ${plural(count, "model")}, and at most ${MAX_CANDIDATES} can be compared. Try fewer values.`,
    );
  }
  const task = setup.task === "autoencoder" ? setup.task : plan.task;
  const shared = JSON.stringify(plan);

  function candidateOf({ model, label, columns: ownColumns }: Entry, params: Candidate["params"]): Candidate {
    const candidate = { model, params, ...(label && { label }), ...(ownColumns && { columns: ownColumns }) };
    const issue = kindOfModel(model).schema.safeParse(params).error?.issues[0];
    if (issue)
      return { ...candidate, error: `Check its settings. ${[...issue.path, issue.message].join(": ")}.` };
    try {
      const own = planFit({ ...setupFor(setup, candidate), task, model, params }, columns, rowCount);
      return JSON.stringify(own) === shared ? candidate : { ...candidate, plan: own };
    } catch (error) {
      if (error instanceof InputError) return { ...candidate, error: error.message };
      throw error;
    }
  }
  const candidates = entries.flatMap((entry) =>
    combinations(entry).map((params) => candidateOf(entry, params)),
  );
  return { setup, plan, candidates: [{ model: BASELINE, params: {} }, ...candidates] };
}

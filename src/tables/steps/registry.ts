import { z } from "zod";
import type { TableName } from "../types";
import { choose } from "./choose";
import { derive } from "./derive";
import { filter } from "./filter";
import { group } from "./group";
import { join } from "./join";
import { limit } from "./limit";
import { rename } from "./rename";
import { sort } from "./sort";
import type { StepDefinition } from "./step";

/** Every step under its `kind`, in the sections and order of the page's menu. */
export const SECTIONS = {
  Rows: {
    filter,
    sort,
    limit,
  },
  Columns: {
    choose,
    rename,
    derive,
  },
  Groups: {
    group,
  },
  Combine: {
    join,
  },
  Edit: {},
};

export const STEPS = {
  ...SECTIONS.Rows,
  ...SECTIONS.Columns,
  ...SECTIONS.Groups,
  ...SECTIONS.Combine,
  ...SECTIONS.Edit,
};

export type StepKind = keyof typeof STEPS;
type StepSchema = (typeof STEPS)[StepKind]["schema"];

const schemas = Object.values(STEPS).map(({ schema }) => schema) as [StepSchema, ...StepSchema[]];
export const stepSchema = z.discriminatedUnion("kind", schemas);
export type Step = z.output<typeof stepSchema>;

export function stepDefinition(kind: StepKind): StepDefinition {
  return STEPS[kind];
}

/** The tables that steps use besides their source. */
export function stepInputs(steps: Step[]): TableName[] {
  return [...new Set(steps.flatMap((step) => stepDefinition(step.kind).inputs?.(step) ?? []))];
}

export function renameInSteps(steps: Step[], rename: (cell: string) => string): Step[] {
  return steps.map((step) => (stepDefinition(step.kind).renamed?.(step, rename) ?? step) as Step);
}

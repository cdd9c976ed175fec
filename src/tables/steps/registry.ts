import { z } from "zod";
import type { TableName } from "../types";
import { across } from "./columns/across";
import { arithmetic } from "./columns/arithmetic";
import { bin } from "./columns/bin";
import { cast } from "./columns/cast";
import { choose } from "./columns/choose";
import { classify } from "./columns/classify";
import { concatenate } from "./columns/concatenate";
import { derive } from "./columns/derive";
import { fill } from "./columns/fill";
import { lag } from "./columns/lag";
import { rename } from "./columns/rename";
import { rolling } from "./columns/rolling";
import { datePart } from "./dates/date-part";
import { deleteRows } from "./edits/delete";
import { insert } from "./edits/insert";
import { update } from "./edits/update";
import { group } from "./groups/group";
import { groupColumn } from "./groups/group-column";
import { groupId } from "./groups/group-id";
import { pivot } from "./groups/pivot";
import { split } from "./groups/split";
import { statistics } from "./groups/statistics";
import { unpivot } from "./groups/unpivot";
import { join } from "./joins/join";
import { nearest } from "./joins/nearest";
import { similar } from "./joins/similar";
import { clip } from "./numbers/clip";
import { log } from "./numbers/log";
import { round } from "./numbers/round";
import { distinct } from "./rows/distinct";
import { filter } from "./rows/filter";
import { limit } from "./rows/limit";
import { lookup } from "./rows/lookup";
import { pick } from "./rows/pick";
import { sample } from "./rows/sample";
import { sort } from "./rows/sort";
import { divide } from "./sets/divide";
import { intersect, minus } from "./sets/membership";
import { product } from "./sets/product";
import { union } from "./sets/union";
import type { StepDefinition } from "./step";
import { extract } from "./text/extract";
import { recode } from "./text/recode";
import { replace } from "./text/replace";
import { splitText } from "./text/split-text";
import { tidy } from "./text/tidy";

/** Every step under its `kind`, in the sections and order of the page's menu. */
export const SECTIONS = {
  Rows: {
    filter,
    sort,
    limit,
    pick,
    lookup,
    distinct,
    sample,
  },
  Columns: {
    choose,
    rename,
    derive,
    classify,
    cast,
    fill,
    lag,
    rolling,
  },
  "Numbers and dates": {
    datePart,
    arithmetic,
    across,
    bin,
    round,
    log,
    clip,
  },
  Text: {
    splitText,
    extract,
    replace,
    tidy,
    recode,
    concatenate,
  },
  Groups: {
    group,
    groupColumn,
    groupId,
    split,
    pivot,
    unpivot,
    statistics,
  },
  Combine: {
    join,
    nearest,
    similar,
    union,
    intersect,
    minus,
    product,
    divide,
  },
  Edit: {
    insert,
    update,
    delete: deleteRows,
  },
};

export const STEPS = {
  ...SECTIONS.Rows,
  ...SECTIONS.Columns,
  ...SECTIONS["Numbers and dates"],
  ...SECTIONS.Text,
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

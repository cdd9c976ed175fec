import type { Needs } from "../../runtime/encodings/kind";
import { InputError, quotedList } from "../../runtime/errors";
import { isAskedFor, planFeature } from "../features/choose-encoding";
import { isFreeText, reasonToLeaveOut } from "../features/usable";
import type { ColumnFacts, LeftOut } from "../types";
import type { ClusterSettings } from "./settings";
import type { ClusterPlan } from "./types";

export const CLUSTER_NEEDS: Needs = {
  inputs: "scaled",
  plain: true,
  withoutTarget: true,
  missingIsUnknown: true,
};

const CODE_NAME = /(^|[^a-z])(id|zip|zip_?code|post(al)?_?code|phone)$/i;
const CAMEL_CASE_ID = /[a-z](Id|ID)$/;

/** A model learns to ignore a meaningless column, but here it would count like any other, so more are left out. */
function reasonAgainst(column: ColumnFacts, rowCount: number, alone: boolean): string | undefined {
  const { name, type, distinct, min = 0, max = 0 } = column;
  const usual = reasonToLeaveOut(column, rowCount, alone);
  if (usual || alone) return usual;
  if (type === "integer" && (CODE_NAME.test(name) || CAMEL_CASE_ID.test(name))) return "looks like an id";
  if (type === "integer" && distinct === rowCount && max - min + 1 === rowCount && rowCount >= 30)
    return "looks like row numbers";
  const isName = type === "text" && distinct === rowCount && rowCount > 2 && !isFreeText(column, rowCount);
  return isName ? "looks like an id or a name: each row has its own value" : undefined;
}

/** These are used only if there is nothing else. */
function reasonToSpare(column: ColumnFacts, rowCount: number): string | undefined {
  if (/^cluster(_\d+)?$/i.test(column.name)) return "looks like an earlier clustering";
  return isFreeText(column, rowCount) ? "is free text" : undefined;
}

function usualColumns(settings: ClusterSettings, columns: ColumnFacts[], rowCount: number, keys: string[]) {
  const leftOutBy = (reasonOf: (column: ColumnFacts) => string | undefined): LeftOut[] =>
    columns.flatMap((column) => {
      const reason = !isAskedFor(settings, column.name) && reasonOf(column);
      return reason ? { name: column.name, reason } : [];
    });
  const against = (column: ColumnFacts) =>
    keys.includes(column.name) ? "is a key" : reasonAgainst(column, rowCount, columns.length === 1);
  let leftOut = leftOutBy((column) => against(column) ?? reasonToSpare(column, rowCount));
  if (leftOut.length === columns.length) leftOut = leftOutBy(against);
  const names = new Set(leftOut.map(({ name }) => name));
  return { chosen: columns.filter(({ name }) => !names.has(name)), leftOut };
}

export function planClusters(
  settings: ClusterSettings,
  columns: ColumnFacts[],
  rows: number,
  keys: string[] = [],
): ClusterPlan {
  if (rows === 0) throw new InputError("The table has no rows to cluster. Check the filters before it.");
  const names = columns.map(({ name }) => name);
  const absent = settings.features?.filter((name) => !names.includes(name)) ?? [];
  if (absent.length > 0)
    throw new InputError(
      `The table has no column ${quotedList(absent)}. Its columns are ${quotedList(names, 8)}.`,
    );
  const { chosen, leftOut } = settings.features
    ? { chosen: columns.filter(({ name }) => settings.features!.includes(name)), leftOut: [] }
    : usualColumns(settings, columns, rows, keys);
  // Rows that are all alike are one cluster, which is an answer.
  if (chosen.length === 0 && (settings.features || columns.some(({ distinct }) => distinct > 1))) {
    const why = leftOut.slice(0, 3).map(({ name, reason }) => ` "${name}" ${reason}.`);
    throw new InputError(`There is no column to cluster by.${why.join("")} Choose one under Features.`);
  }
  return { features: chosen.map((column) => planFeature(settings, column, rows)), leftOut, rows };
}

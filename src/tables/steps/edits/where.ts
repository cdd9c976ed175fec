import type { z } from "zod";
import type { ColumnInfo } from "../../../runtime/column";
import { condition, conditionSql, isFilled } from "../filter";
import { listField } from "../step";

export const conditionsField = (shownIf?: (step: Record<string, unknown>) => boolean) =>
  listField(condition, { title: "Conditions", add: "Add condition", shownIf });

/** The test for the rows to edit. There is none while a condition is half written, as the others would pick too many. */
export function whereSql(
  match: "all" | "any",
  conditions: z.output<typeof condition>[],
  columns: ColumnInfo[],
): string | undefined {
  const started = conditions.filter(({ column }) => column);
  if (started.length === 0 || !started.every(isFilled)) return undefined;
  return started.map((each) => conditionSql(each, columns)).join(match === "all" ? " and " : " or ");
}

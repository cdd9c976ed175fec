import type { FieldMeta } from "../../../field-meta";
import type { ColumnInfo } from "../../../runtime/column";
import { plainIdentifier } from "../../sql/quote";
import { columnsField } from "../fields";
import { findColumns } from "../find-column";

export const withinField = (meta: FieldMeta = {}) =>
  columnsField({
    title: "Within groups of",
    lead: "within each",
    description: "Columns that form groups. Without any, the table is one group.",
    startsLine: true,
    ...meta,
  });

export const orderField = (meta: FieldMeta = {}) =>
  columnsField({
    title: "In order of",
    lead: "in order of",
    description: "Columns that say which row is earlier. Without any, rows count as they stand.",
    ...meta,
  });

export function keysSql(columns: ColumnInfo[], names: string[]): string[] {
  return findColumns(columns, names).map(({ name }) => plainIdentifier(name));
}

export function over(partition: string[], order: string[] = [], frame = ""): string {
  const clauses = [
    partition.length > 0 && `partition by ${partition.join(", ")}`,
    order.length > 0 && `order by ${order.join(", ")}`,
    frame,
  ];
  return `over (${clauses.filter(Boolean).join(" ")})`;
}

/** A window over a step's groups, in its order. Ties keep the order of the table. */
export function orderedWindow(
  columns: ColumnInfo[],
  step: { by: string[]; order: string[] },
  position: string,
  frame?: string,
): string {
  return over(keysSql(columns, step.by), [...keysSql(columns, step.order), position], frame);
}

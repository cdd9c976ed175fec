import { z } from "zod";
import type { ColumnInfo } from "../../../runtime/column";
import { InputError } from "../../../runtime/errors";
import { field, type FieldMeta } from "../step";

export const valueField = (meta: Partial<FieldMeta>) =>
  field(z.union([z.string(), z.number(), z.boolean()]).default(""), {
    title: "Value",
    input: "value",
    ...meta,
  });

export function checkEachOnce(targets: ColumnInfo[]): void {
  const twice = targets.find(({ name }, at) => targets.findIndex((other) => other.name === name) < at);
  if (twice) throw new InputError(`"${twice.name}" is given two values. Remove one.`);
}

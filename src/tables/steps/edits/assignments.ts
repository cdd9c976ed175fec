import type { ColumnInfo } from "../../../runtime/column";
import { InputError } from "../../../runtime/errors";

export function checkEachOnce(targets: ColumnInfo[]): void {
  const twice = targets.find(({ name }, at) => targets.findIndex((other) => other.name === name) < at);
  if (twice) throw new InputError(`"${twice.name}" is given two values. Remove one.`);
}

import type { Random } from "../../numeric/random";
import type { Group, NamesIn } from "../catalog";
import { fail, type Mode } from "../scalar";
import { arrayOf, describe, whole, type Value } from "../value";

export interface Setting {
  mode: Mode;
  random: Random;
}

/** The catalogue's parameters are checked before a call, so only optional arguments can be absent. */
export type Builtin = (args: Value[], setting: Setting) => Value;
export type Builtins<In extends Group> = Record<NamesIn<In>, Builtin>;

export function axisOf(value: Value, axis: Value): number {
  const number = whole(axis);
  return number <= arrayOf(value).shape.length
    ? number - 1
    : fail(`There is no axis ${number} in ${describe(value)}.`);
}

export const textOf = (value: Value) =>
  value.kind === "text" ? value.text : fail(`Expected a name in double quotes, but got ${describe(value)}.`);

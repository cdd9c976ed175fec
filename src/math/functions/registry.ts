import { InputError, messageOf } from "../../runtime/errors";
import { FUNCTION_LIST } from "../catalog";
import { fail } from "../scalar";
import type { Value } from "../value";
import { algebra } from "./algebra";
import { building } from "./building";
import { elements, kinds } from "./elements";
import type { Builtin, Setting } from "./kind";
import { shapes } from "./shapes";
import { summaries } from "./summaries";
import { tables } from "./tables";

// A map, so that no name can find what every object inherits.
const BUILTINS = new Map<string, Builtin>(
  Object.entries({ ...tables, ...building, ...shapes, ...algebra, ...summaries, ...kinds, ...elements }),
);
const PARAMETERS = new Map(FUNCTION_LIST.map(({ name, parameters }) => [name, parameters]));

/** An error that already names its function. */
class CallError extends InputError {}

export const isBuiltin = (name: string) => BUILTINS.has(name);

export function unknownFunction(name: string): never {
  const start = name.toLowerCase().slice(0, 3);
  const near = [...BUILTINS.keys()].find((known) => known.toLowerCase().startsWith(start));
  return fail(
    `There is no function "${name}". ${near ? `Did you mean ${near}?` : "See the list of functions."}`,
  );
}

export function callBuiltin(name: string, args: Value[], setting: Setting): Value {
  const parameters = PARAMETERS.get(name)!.split(", ");
  const least = parameters.filter((parameter) => !/[?…]$/.test(parameter)).length;
  const most = parameters.at(-1)!.endsWith("…") ? Infinity : parameters.length;
  if (args.length < least || args.length > most)
    fail(`Write ${name}(${PARAMETERS.get(name)}); ${args.length} given.`);
  try {
    return BUILTINS.get(name)!(args, setting);
  } catch (error) {
    throw error instanceof CallError ? error : new CallError(`In ${name}: ${messageOf(error)}`);
  }
}

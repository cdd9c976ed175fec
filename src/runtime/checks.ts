import { InputError } from "./errors";

/** Asserts something of a model file. `fault` completes "The model file is damaged: …". */
export function check(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new InputError(`The model file is damaged: ${fault}. Export the model again.`);
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const isListOf = (value: unknown, isItem: (item: unknown) => boolean) =>
  Array.isArray(value) && value.every((item) => isItem(item));

export const isText = (value: unknown) => typeof value === "string";
export const isSize = (value: unknown) => Number.isInteger(value) && (value as number) > 0;

export const isIndex = (value: unknown, count: number) =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;

/** A list of finite numbers, `length` of them if that is given. */
export const isNumbers = (value: unknown, length?: number) =>
  isListOf(value, Number.isFinite) && (length === undefined || (value as number[]).length === length);

/** An entry of a registry, by a name that comes from a file. */
export function lookUp<Entry>(registry: Record<string, Entry>, name: unknown, what: string): Entry {
  if (typeof name === "string" && Object.hasOwn(registry, name)) return registry[name];
  throw new InputError(
    `The model file has the unknown ${what} ${JSON.stringify(name)}. It is damaged, or needs a newer Modelpad.`,
  );
}

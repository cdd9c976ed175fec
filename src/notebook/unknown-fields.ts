import { z } from "zod";
import { isObject } from "../runtime/checks";
import { quotedList } from "../runtime/errors";
import { nearestName } from "../runtime/reading/names";

const MAX_WARNINGS = 10;

type Path = (string | number)[];

/** Such as "Step 2" or "Step 2, conditions 1". */
function placeOf(path: Path): string {
  const words = path.map((part) => (typeof part === "number" ? ` ${part + 1}` : `, ${part}`)).join("");
  return words
    .slice(2)
    .replace(/^steps /, "step ")
    .replace(/^options$/, "reading options");
}

/**
 * A name's letters in sorted order. Comparing these catches two swapped letters in a short name, which `nearestName`
 * misses.
 */
const lettersOf = (name: string) => [...name.toLowerCase()].sort().join("");

function warningOf(field: string, known: string[], path: Path): string {
  const nearest = known.find((name) => lettersOf(name) === lettersOf(field)) ?? nearestName(field, known);
  const advice = nearest ? `Did you mean "${nearest}"?` : `The fields are ${quotedList(known, 20)}.`;
  return `"${field}" is no field of ${placeOf(path)}, and was ignored. ${advice}`;
}

function* warningsIn(schema: z.core.$ZodType, given: unknown, path: Path): Generator<string> {
  if (typeof given !== "object" || given === null) return;
  if (schema instanceof z.ZodArray && Array.isArray(given)) {
    for (const [at, item] of given.entries()) yield* warningsIn(schema.element, item, [...path, at]);
  } else if (schema instanceof z.ZodObject && isObject(given)) {
    const known = Object.keys(schema.shape).filter((name) => name !== "kind");
    for (const [field, value] of Object.entries(given)) {
      if (Object.hasOwn(schema.shape, field)) yield* warningsIn(schema.shape[field], value, [...path, field]);
      else if (!schema.def.catchall) yield warningOf(field, known, path);
    }
  } else if (schema instanceof z.ZodUnion) {
    const chosen = schema.options.find((option) => z.safeParse(option, given).success);
    if (chosen) yield* warningsIn(chosen, given, path);
  } else if (schema instanceof z.ZodPipe) {
    yield* warningsIn(schema.in instanceof z.ZodTransform ? schema.out : schema.in, given, path);
  } else if ("innerType" in schema._zod.def) {
    yield* warningsIn(schema._zod.def.innerType as z.core.$ZodType, given, path);
  }
}

/** A sentence for each field of `given` that parsing drops. Notebooks with such fields have always run, so they still do. */
export function unknownFieldWarnings(schema: z.ZodType, given: unknown): string[] {
  const warnings: string[] = [];
  for (const warning of warningsIn(schema, given, [])) if (warnings.push(warning) === MAX_WARNINGS) break;
  return warnings;
}

import { z } from "zod";

/** A field of a schema: its JSON Schema, which includes whatever its `.meta()` holds. */
export interface FieldInfo {
  name: string;
  title: string;
  description?: string;
  type?: string;
  enum?: string[];
  default?: unknown;
  optional: boolean;
  /** What to call each value of an enum. */
  labels?: Record<string, string>;
  placeholder?: string;
  hidden?: boolean;
  /** Shown only while each named field has one of the given values. */
  showIf?: Record<string, unknown[]>;
  check(value: unknown): string | undefined;
  [meta: string]: unknown;
}

const plainWords: z.core.$ZodErrorMap = (issue) => {
  if (issue.code === "too_small" && typeof issue.input === "number") {
    return `Must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}.`;
  }
  if (issue.code === "too_big" && typeof issue.input === "number") {
    return `Must be ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}.`;
  }
  if (issue.code === "too_big" && Array.isArray(issue.input)) return `Enter at most ${issue.maximum} values.`;
  if (issue.code === "too_small" && Array.isArray(issue.input))
    return `Enter ${issue.minimum} or more values.`;
  if (issue.code === "invalid_type")
    return issue.expected === "int" ? "Enter a whole number." : "Enter a value.";
  return undefined;
};

const cache = new WeakMap<z.ZodObject, FieldInfo[]>();

export function fieldsOf(schema: z.ZodObject): FieldInfo[] {
  if (!cache.has(schema)) {
    const fields = Object.entries<z.ZodType>(schema.shape).map(([name, field]) => ({
      title: name,
      ...(z.toJSONSchema(field, { io: "input", unrepresentable: "any" }) as object),
      name,
      optional: field.safeParse(undefined).success,
      check: (value: unknown) => field.safeParse(value, { error: plainWords }).error?.issues[0].message,
    }));
    cache.set(schema, fields);
  }
  return cache.get(schema)!;
}

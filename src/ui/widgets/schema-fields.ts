import { z } from "zod";
import type { FieldMeta } from "../../field-meta";
import type { ColumnInfo } from "../../runtime/column";

export type Values = Record<string, unknown>;

/** A field of a schema: its JSON Schema, and whatever its `.meta()` holds. */
export interface FieldInfo extends FieldMeta {
  name: string;
  title: string;
  type?: string;
  enum?: string[];
  default?: unknown;
  optional: boolean;
  /** For a list of rows, the schema of one. */
  item?: z.ZodObject;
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

function itemOf(field: z.ZodType): z.ZodObject | undefined {
  const inner = field instanceof z.ZodDefault || field instanceof z.ZodOptional ? field.unwrap() : field;
  return inner instanceof z.ZodArray && inner.element instanceof z.ZodObject ? inner.element : undefined;
}

const cache = new WeakMap<z.ZodObject, FieldInfo[]>();

export function fieldsOf(schema: z.ZodObject): FieldInfo[] {
  if (!cache.has(schema)) {
    const fields = Object.entries<z.ZodType>(schema.shape).map(([name, field]) => ({
      title: name,
      ...(z.toJSONSchema(field, { io: "input", unrepresentable: "any" }) as object),
      // JSON Schema has lost the functions among these.
      ...field.meta(),
      name,
      item: itemOf(field),
      optional: field.safeParse(undefined).success,
      check: (value: unknown) => field.safeParse(value, { error: plainWords }).error?.issues[0].message,
    }));
    cache.set(schema, fields);
  }
  return cache.get(schema)!;
}

/** Whether a field is in use, given the values beside it. */
export function applies({ showIf = {} }: FieldInfo, siblings: Values, columns: ColumnInfo[] = []): boolean {
  if (typeof showIf === "function") return showIf(siblings, columns);
  return Object.entries(showIf).every(([name, allowed]) => allowed.includes(siblings[name]));
}

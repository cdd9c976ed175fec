import { z } from "zod";

// The schema fields that sources, steps and measures share.

export const specOf = <Kind extends string, Fields extends z.ZodRawShape>(kind: Kind, fields: Fields) =>
  z.strictObject({ kind: z.literal(kind), ...fields });

export const text = (title: string, meta = {}) =>
  z
    .string()
    .optional()
    .meta({ title, ...meta });
/** Text, with commas between the items. */
export const list = (title: string, meta = {}) => text(title, { placeholder: "a, b, c", ...meta });
export const attribute = (title: string, meta = {}) => text(title, { input: "attribute", ...meta });
export const flag = (title: string, value: boolean, description?: string) =>
  z.boolean().default(value).meta({ title, description });
export const share = (title: string, value: number, description: string) =>
  z.number().min(0).max(1).default(value).meta({ title, description });
export const whole = (title: string, value: number, least: number, most: number, meta = {}) =>
  z
    .int()
    .min(least)
    .max(most)
    .default(value)
    .meta({ title, ...meta });

/** The first is the default. */
export function choice<Key extends string>(title: string, labels: Record<Key, string>, meta = {}) {
  const keys = Object.keys(labels) as [Key, ...Key[]];
  return z
    .enum(keys)
    .default(keys[0] as never)
    .meta({ title, labels, ...meta });
}

/** Shows a field only while another has one of these values. */
export const when = (field: string, ...values: string[]) => ({ showIf: { [field]: values } });

export const type = text("Node type", { input: "nodeType", placeholder: "All" }).describe(
  "The type of the nodes, where there are several. Left out: all.",
);
export const relation = text("Relation", { input: "relation", placeholder: "All" }).describe(
  "The kind of edge, where there are several. Left out: all.",
);
export const other = text("Other graph", { input: "graph" }).describe("The name of the other graph cell.");
export const label = attribute("Tell edges apart by", {
  description: "An attribute that must match too for two edges to be the same.",
  placeholder: "Their ends alone",
});

/** The other graph cells that a step or a measure reads. */
export const inputsOf = (spec: { kind: string; with?: string }): string[] => (spec.with ? [spec.with] : []);

export const renamed = <Spec extends { kind: string; with?: string }>(
  spec: Spec,
  rename: (name: string) => string,
): Spec => (spec.with ? { ...spec, with: rename(spec.with) } : spec);

export function schemasOf<Entry extends { schema: z.ZodObject }>(registry: Record<string, Entry>) {
  return Object.values(registry).map(({ schema }) => schema) as [Entry["schema"], ...Entry["schema"][]];
}

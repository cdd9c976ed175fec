import { z } from "zod";

export const named = (input: string, title: string, more: object = {}) =>
  z
    .string()
    .optional()
    .meta({ title, input, ...more });

export const required = (input: string, title: string) => z.string().default("").meta({ title, input });

export const count = (title: string, start: number, min = 1, more: object = {}, max = 10_000_000) =>
  z
    .int()
    .min(min)
    .max(max)
    .default(start)
    .meta({ title, ...more });

export const choice = <Name extends string>(
  title: string,
  labels: Record<Name, string>,
  more: object = {},
) => {
  const names = Object.keys(labels) as [Name, ...Name[]];
  return z
    .enum(names)
    .default(names[0] as never)
    .meta({ title, labels, ...more });
};

export const columns = (title: string, placeholder: string) =>
  z.array(z.string()).optional().meta({ title, input: "columns", placeholder });

export const undirected = (start: boolean) =>
  z.boolean().default(start).meta({ title: "Undirected", description: "Adds the reverse of each edge." });

export const seed = z.int().default(1).meta({ title: "Seed" });

export const sourceOf = <Kind extends string, Fields extends z.ZodRawShape>(kind: Kind, fields: Fields) =>
  z.strictObject({ kind: z.literal(kind).meta({ hidden: true }), ...fields });

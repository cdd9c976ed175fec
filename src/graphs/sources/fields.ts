import { z } from "zod";
import { flag, text, whole } from "../parts/fields";

export const named = (input: z.GlobalMeta["input"], title: string, meta = {}) =>
  text(title, { input, ...meta });

export const required = (input: z.GlobalMeta["input"], title: string) =>
  z.string().default("").meta({ title, input });

export const count = (title: string, start: number, least = 1, meta = {}, most = 10_000_000) =>
  whole(title, start, least, most, meta);

export const columns = (title: string, placeholder: string) =>
  z.array(z.string()).optional().meta({ title, input: "columns", placeholder });

export const undirected = (start: boolean) => flag("Undirected", start, "Adds the reverse of each edge.");

export const seed = z
  .int()
  .default(1)
  .meta({ title: "Seed", description: "The same seed gives the same random draw." });

export const sourceOf = <Kind extends string, Fields extends z.ZodRawShape>(kind: Kind, fields: Fields) =>
  z.strictObject({ kind: z.literal(kind).meta({ hidden: true }), ...fields });

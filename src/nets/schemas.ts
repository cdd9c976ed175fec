import { z } from "zod";
import { mapValues } from "./records";

/** The schema of a choice among the entries of a registry, or among names with their labels. */
export function choiceOf<Name extends string>(
  options: Record<Name, string | { label: string }>,
  initial: NoInfer<Name>,
  meta: z.GlobalMeta,
) {
  const labels = mapValues<string | { label: string }, string>(options, (option) =>
    typeof option === "string" ? option : option.label,
  );
  return z
    .enum(Object.keys(options) as [Name, ...Name[]])
    .default(initial as never)
    .meta({ ...meta, labels });
}

/** A whole number from 1 to `most`. */
export const countOf = (initial: number, most: number, title: string, description: string) =>
  z.int().min(1).max(most).default(initial).meta({ title, description });

export const about = (title: string, description: string, more: z.GlobalMeta = {}) => ({
  title,
  description,
  ...more,
});

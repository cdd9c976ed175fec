import { z } from "zod";
import { mapValues } from "./records";

type Options<Name extends string> = Record<Name, string | { label: string }>;

const enumOf = <Name extends string>(options: Options<Name>) =>
  z.enum(Object.keys(options) as [Name, ...Name[]]);

const labelsOf = (options: Options<string>) =>
  mapValues(options, (option) => (typeof option === "string" ? option : option.label));

/** The schema of a choice among the entries of a registry, or among names with their labels. */
export const choiceOf = <Name extends string>(
  options: Options<Name>,
  initial: NoInfer<Name>,
  meta: z.GlobalMeta,
) =>
  enumOf(options)
    .default(initial as never)
    .meta({ ...meta, labels: labelsOf(options) });

/** The same, where what is left out is chosen from the data. */
export const optionalChoiceOf = <Name extends string>(options: Options<Name>, meta: z.GlobalMeta) =>
  enumOf(options)
    .optional()
    .meta({ ...meta, labels: labelsOf(options) });

/** A whole number from 1 to `most`. */
export const countOf = (initial: number, most: number, title: string, description: string) =>
  z.int().min(1).max(most).default(initial).meta({ title, description });

export const about = (title: string, description: string, more: z.GlobalMeta = {}) => ({
  title,
  description,
  ...more,
});

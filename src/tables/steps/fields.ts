import { z } from "zod";
import type { FieldMeta } from "../../field-meta";
import { mapValues } from "../../nets/records";
import type { Choice } from "./step";

export function field<Schema extends z.ZodType>(schema: Schema, meta: FieldMeta): Schema {
  return schema.meta({ ...meta });
}

export function textField(meta: FieldMeta) {
  return field(z.string().default(""), meta);
}

export function columnField(title = "Column", meta: FieldMeta = {}) {
  return textField({ title, input: "column", ...meta });
}

export function columnsField(meta: FieldMeta) {
  return field(z.array(z.string()).default([]), { input: "columns", ...meta });
}

/** A value of the column beside it. A notebook file may give it as a number or a boolean. */
export function valueField(meta: FieldMeta) {
  return field(z.union([z.string(), z.number(), z.boolean()]).default(""), {
    title: "Value",
    input: "value",
    ...meta,
  });
}

/** A tick box, labelled by its title. Left out, it means no. */
export function yesNoField(meta: FieldMeta) {
  return field(z.boolean().optional(), meta);
}

/** A number that may be left empty. */
export function optionalNumberField(schema: z.ZodNumber, meta: FieldMeta) {
  return field(schema.optional(), meta);
}

const choicesMeta = (choices: Record<string, Choice>) => ({
  labels: mapValues(choices, ({ label }) => label),
  fits: mapValues(choices, ({ types }) => types),
});

export function choiceField<Key extends string>(choices: Record<Key, Choice>, meta: FieldMeta) {
  const keys = Object.keys(choices) as [Key, ...Key[]];
  const schema: z.ZodType<Key, Key> = z.enum(keys);
  return field(schema.default(keys[0] as z.util.NoUndefined<Key>), { ...meta, ...choicesMeta(choices) });
}

/** A choice that may be left out, and then means the first. */
export function optionalChoiceField<Key extends string>(choices: Record<Key, Choice>, meta: FieldMeta) {
  const schema: z.ZodType<Key, Key> = z.enum(Object.keys(choices) as [Key, ...Key[]]);
  return field(schema.optional(), { ...meta, ...choicesMeta(choices), fallback: Object.keys(choices)[0] });
}

/** A list that starts with one item to fill in. */
export function listField<Item extends z.ZodObject>(item: Item, meta: FieldMeta) {
  return field(
    z.array(item).default(() => [item.parse({})]),
    meta,
  );
}

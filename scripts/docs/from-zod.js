import { z } from "zod";

/** The rest of a field's metadata is for the forms. */
const KEYWORDS = new Set(
  `title description default type const enum format pattern minLength maxLength minimum maximum exclusiveMinimum
  exclusiveMaximum multipleOf items prefixItems minItems maxItems properties required additionalProperties
  propertyNames oneOf anyOf allOf not $ref $defs`.split(/\s+/),
);

/** The JSON Schema of what may be written, before defaults are filled in. */
export function jsonSchemaOf(schema) {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, {
    io: "input",
    override({ jsonSchema }) {
      for (const [key, value] of Object.entries(jsonSchema)) {
        const unbounded = typeof value === "number" && Math.abs(value) === Number.MAX_SAFE_INTEGER;
        if (unbounded || !KEYWORDS.has(key)) delete jsonSchema[key];
      }
      // A cell's id is drawn at random.
      if (jsonSchema.properties?.view) delete jsonSchema.properties.id.default;
    },
  });
  return rest;
}

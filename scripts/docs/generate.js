import { z } from "zod";
import { forecasters } from "../../src/forecast/registry";
import { modelKinds } from "../../src/models/registry";
import { gnnSettingsSchema } from "../../src/nets/graph/settings";
import { cellSchema } from "../../src/notebook/cells/registry";
import { fileSchema, NOTEBOOK_FORMAT } from "../../src/notebook/file";
import { NOTEBOOK_VERSION } from "../../src/notebook/version";
import { guideData } from "../guides/data.js";
import { jsonSchemaOf } from "./from-zod.js";
import { schemasOfTypes } from "./from-types.js";
import { reference } from "./reference.js";

/** A cell's `params` follow its `model`, which zod checks in a refinement that JSON Schema cannot see. */
const paramsByModel = (kinds, usual) =>
  Object.entries(kinds).map(([name, { schema }]) => ({
    if: { properties: { model: { const: name } }, ...(name !== usual && { required: ["model"] }) },
    then: { properties: { params: jsonSchemaOf(schema) } },
  }));

function notebookSchema() {
  const schema = jsonSchemaOf(
    fileSchema.extend({
      format: z.literal(NOTEBOOK_FORMAT),
      version: z.int().min(1).max(NOTEBOOK_VERSION).optional(),
      cells: z.array(cellSchema),
    }),
  );
  const cell = (kind) =>
    schema.properties.cells.items.oneOf.find((each) => each.properties.kind.const === kind);
  cell("model").allOf = paramsByModel(modelKinds, cell("model").properties.model.default);
  cell("forecast").allOf = paramsByModel(forecasters, cell("forecast").properties.model.default);
  cell("gnn").properties.params = jsonSchemaOf(gnnSettingsSchema);
  return schema;
}

const document = (title, schema) =>
  `${JSON.stringify({ $schema: "https://json-schema.org/draft/2020-12/schema", title, ...schema }, null, 1)}\n`;

/** The text of each generated file, by its path. */
export function generate() {
  const [model, forecaster] = schemasOfTypes("src/runtime/index.ts", ["ModelFile", "ForecasterFile"]);
  return {
    ...guideData(),
    "docs/reference.md": reference(),
    "docs/schemas/notebook.schema.json": document("Modelpad notebook", notebookSchema()),
    "docs/schemas/model.schema.json": document("Modelpad model", model),
    "docs/schemas/forecaster.schema.json": document("Modelpad forecaster", forecaster),
  };
}

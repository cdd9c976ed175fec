import { forecasters } from "../../src/forecast/registry";
import { GRAPH_MEASURES } from "../../src/graphs/measures/registry";
import { graphSources } from "../../src/graphs/sources/registry";
import { GRAPH_STEPS } from "../../src/graphs/steps/registry";
import { modelKinds } from "../../src/models/registry";
import { graphLayerKinds } from "../../src/nets/graph/layers/registry";
import { GRAPH_SETTINGS, gnnSettingsSchema } from "../../src/nets/graph/settings";
import { layerKinds } from "../../src/nets/layers/registry";
import { cellKinds } from "../../src/notebook/cells/registry";
import { STEPS } from "../../src/tables/steps/registry";
import { jsonSchemaOf } from "./from-zod.js";

const gnn = {
  label: "Graph net",
  help: "Also takes the settings of `net`.",
  schema: gnnSettingsSchema.pick(Object.fromEntries(GRAPH_SETTINGS.map((name) => [name, true]))),
};

/** Each has a title, its kinds, where they go, and the fields that all of them share. */
const SECTIONS = [
  ["Cells", cellKinds, "A notebook's `cells`, by `kind`.", ["name", "id", "view"]],
  ["Steps", STEPS, "A `steps` cell's `steps`, by `kind`."],
  ["Models", modelKinds, "A `model` cell's `params`, by its `model`."],
  ["Layers", layerKinds, "A net's `layers`, by `kind`.", ["name", "inputs"]],
  ["Forecasters", forecasters, "A `forecast` cell's `params`, by its `model`."],
  ["Graph sources", graphSources, "A `graph` cell's `source`, by `kind`."],
  ["Graph steps", GRAPH_STEPS, "A `graph` cell's `steps`, by `kind`."],
  ["Graph measures", GRAPH_MEASURES, "A `graph` cell's `measures`, by `kind`."],
  ["Graph net settings", { gnn }, "A `gnn` cell's `params`."],
  ["Graph layers", graphLayerKinds, "A graph net's `layers`, by `kind`.", ["name", "inputs"]],
];

const code = (value) => `\`${typeof value === "string" && value ? value : JSON.stringify(value)}\``;
const codes = (values) => values.map(code).join(", ");
const row = (...cells) =>
  `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("\n", " ")).join(" | ")} |`;

function describe(field) {
  const options = field.oneOf ?? field.anyOf;
  const kinds = options?.map((option) => option.properties?.kind?.const);
  if (kinds?.every(Boolean))
    return kinds.length > 6 ? "objects by `kind`" : `object by \`kind\`: ${codes(kinds)}`;
  if (options) return options.map(describe).join(" or ");
  if (field.enum || "const" in field) return codes(field.enum ?? [field.const]);
  if (field.items) return `list of ${describe(field.items)}`;
  if (field.properties) return `{ ${codes(Object.keys(field.properties))} }`;
  const bounds = Object.entries({ minimum: "≥", exclusiveMinimum: ">", maximum: "≤", exclusiveMaximum: "<" })
    .filter(([key]) => key in field)
    .map(([key, sign]) => `${sign} ${field[key]}`);
  return `${[field.type ?? "any"].flat().join(" or ")} ${bounds.join(", ")}`.trim();
}

function entry([kind, definition], shared) {
  const { title, description, properties, required = [] } = jsonSchemaOf(definition.schema);
  const { label = title, help = description } = definition;
  if (!label || !help) throw new Error(`"${kind}" needs a label and a line of help.`);
  const rows = Object.entries(properties)
    .filter(([name]) => name !== "kind" && !shared.includes(name))
    .map(([name, field]) =>
      row(
        code(name),
        describe(field),
        "default" in field ? code(field.default) : required.includes(name) ? "Required" : "",
        field.description ?? "",
      ),
    );
  const table = ["", row("Field", "Values", "Default", "Meaning"), row("-", "-", "-", "-"), ...rows];
  return [`### ${code(kind)}: ${label}`, "", help, ...(rows.length > 0 ? table : [])].join("\n");
}

export const reference = () =>
  `${[
    "# Reference",
    "`npm run docs` makes this page from the schemas in the source. A field with no default shown may be left out, and is then unused or chosen from the data. Nested fields are in the [notebook's JSON Schema](schemas/notebook.schema.json).",
    SECTIONS.map(([title]) => `[${title}](#${title.toLowerCase().replaceAll(" ", "-")})`).join(" · "),
    ...SECTIONS.flatMap(([title, kinds, place, shared = []]) => [
      `## ${title}`,
      place + (shared.length > 0 ? ` Each also has ${codes(shared)}.` : ""),
      ...Object.entries(kinds).map((kind) => entry(kind, shared)),
    ]),
  ].join("\n\n")}\n`;

import type { ForecasterFile } from "../../../runtime/forecast/file";
import type { Feature, ModelFile } from "../../../runtime/format";
import type { GnnPredictor } from "../../../runtime/graph/format";
import { typicalValue } from "../model/try/typical-value";

/** Columns that a row leaves out are missing, but each must be named in some row, so the rest are spread in. */
const MOST_NAMED = 12;

function rowOf(features: Feature[], list: string, ...first: string[]): string {
  const rest =
    features.length > MOST_NAMED ? [`...Object.fromEntries(${list}.map(({ name }) => [name, null]))`] : [];
  const named = features
    .slice(0, MOST_NAMED)
    .map((feature) => `${JSON.stringify(feature.name)}: ${JSON.stringify(typicalValue(feature))}`);
  return `{ ${[...first, ...rest, ...named].join(", ")} }`;
}

function graphLines({ nodes, relations, graphs, level }: GnnPredictor): string[] {
  const list = (name: string, row: string) => `    ${JSON.stringify(name)}: [${row}],`;
  return [
    "const result = loadModel(json).predictGraph({",
    "  nodes: {",
    ...nodes.map(({ type, features }, at) =>
      list(type, rowOf(features, `json.predictor.nodes[${at}].features`, "id: 0")),
    ),
    "  },",
    "  edges: {",
    ...relations.map(({ relation, features }, at) =>
      list(relation, rowOf(features, `json.predictor.relations[${at}].features`, "source: 0, target: 0")),
    ),
    "  },",
    ...(graphs.features.length > 0
      ? [`  graphs: [${rowOf(graphs.features, "json.predictor.graphs.features", "id: 0")}],`]
      : []),
    ...(level === "link" ? ["  pairs: [{ source: 0, target: 0 }],"] : []),
    "});",
  ];
}

function callLines(model: ModelFile | ForecasterFile): string[] {
  if ("series" in model) return ["const result = loadForecaster(json).forecast();"];
  if (model.predictor.kind === "gnn") return graphLines(model.predictor);
  return ["const result = loadModel(json).predict([", `  ${rowOf(model.features, "json.features")},`, "]);"];
}

/** A module that uses an exported file, with typical values of its own features. */
export const usageLines = (file: string, model: ModelFile | ForecasterFile) =>
  [
    `import { ${"series" in model ? "loadForecaster" : "loadModel"} } from "modelpad/runtime";`,
    `import json from ${JSON.stringify(`./${file}`)} with { type: "json" };`,
    "",
    ...callLines(model),
    "console.log(result);",
  ].join("\n");

import { ownersGiven } from "../../../models/gnn/unit";
import type { ForecasterFile } from "../../../runtime/forecast/file";
import type { Feature, ModelFile } from "../../../runtime/format";
import type { GnnPredictor } from "../../../runtime/graph/format";
import { typicalValue } from "../model/try/typical-value";

/** Columns that a row leaves out are missing, but each must be named in some row, so the rest are spread in. */
const MAX_NAMED = 12;

function rowOf(features: Feature[], list: string, ...first: string[]): string {
  const rest =
    features.length > MAX_NAMED ? [`...Object.fromEntries(${list}.map(({ name }) => [name, null]))`] : [];
  const named = features
    .slice(0, MAX_NAMED)
    .map((feature) => `${JSON.stringify(feature.name)}: ${JSON.stringify(typicalValue(feature))}`);
  return `{ ${[...first, ...rest, ...named].join(", ")} }`;
}

function graphLines(net: GnnPredictor): string[] {
  const { graphs, level } = net;
  const { nodes, edges } = ownersGiven(net);
  function lists(owners: typeof nodes, keys: string) {
    return owners.map(({ name, path, encoding: { features, time } }) => {
      const isUnnamed = time && !features.some((feature) => feature.name === time.name);
      const when = isUnnamed
        ? [
            `${JSON.stringify(time.name)}: ${["date", "timestamp"].includes(time.type) ? '"2024-01-31"' : 2024}`,
          ]
        : [];
      return `    ${JSON.stringify(name)}: [${rowOf(features, `json.predictor.${path}.features`, keys, ...when)}],`;
    });
  }
  return [
    "const result = loadModel(json).predictGraph({",
    "  nodes: {",
    ...lists(nodes, "id: 0"),
    "  },",
    "  edges: {",
    ...lists(edges, "source: 0, target: 0"),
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

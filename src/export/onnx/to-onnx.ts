import type { ColumnType } from "../../runtime/column";
import type { ModelFile } from "../../runtime/format";
import { countUses } from "../program/expr";
import { programOf } from "../program/program";
import { onnxNotes } from "./usage";
import { declareInputs, type OnnxInput } from "./columns";
import { Graph } from "./graph";
import { preparePrinter } from "./print";
import { encodeModel, type Port, type TensorType } from "./proto";

export interface OnnxExport {
  bytes: Uint8Array<ArrayBuffer>;
  inputs: OnnxInput[];
  /** Their names, which are those of the columns that `modelpad predict` adds. */
  outputs: string[];
  /** What the caller must do to a column first. The file's description has these too. */
  notes: string[];
}

/** A date is ISO text. */
const LABEL_TYPES: Partial<Record<ColumnType, TensorType>> = {
  integer: "int64",
  number: "double",
  boolean: "bool",
};

export function toOnnx(model: ModelFile): OnnxExport {
  const { columns, outputs } = programOf(model);
  const names = outputs.map(({ name }) => name);
  const graph = new Graph(names);
  const inputs = declareInputs(graph, columns, [...countUses(outputs.map(({ value }) => value)).keys()]);
  const print = preparePrinter(graph, inputs);

  const ports = outputs.map(({ name, value, classes }): Port => {
    const type = classes ? (LABEL_TYPES[classes.type] ?? "string") : "double";
    const labels = classes?.labels.map((label) => (type === "string" ? String(label) : Number(label)));
    const result = labels
      ? graph.gather(graph.tensor(type, labels), graph.cast(print(value), "int64"))
      : print(value);
    graph.nodes.push({ op: "Identity", inputs: [result], output: name, attributes: {} });
    return { name, type, shape: ["rows", 1], help: "" };
  });
  const notes = onnxNotes(model, inputs);
  const { tensors, nodes } = graph;
  const parts = {
    name: model.model || "model",
    help: notes.join("\n"),
    inputs: graph.inputs,
    outputs: ports,
    tensors,
    nodes,
  };
  return { bytes: encodeModel(parts), inputs, outputs: names, notes };
}

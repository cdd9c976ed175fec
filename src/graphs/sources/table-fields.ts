import { z } from "zod";
import { choice, columns, named, required, undirected } from "./fields";

const table = required("table", "Table");
const text = (title: string) => z.string().optional().meta({ title, placeholder: "Auto" });
const attributes = columns("Attributes", "All other columns");

export const nodeTableSchema = z.strictObject({
  table,
  id: named("column", "Id", { placeholder: "First column" }),
  /** Left out: "node", or with several tables the table's name. Tables of one type are merged. */
  type: text("Node type"),
  attributes,
});

export const edgeTableSchema = z.strictObject({
  table,
  source: named("column", "From", { placeholder: "First column" }),
  target: named("column", "To", { placeholder: "Second column" }),
  weight: named("column", "Weight", { placeholder: "None" }),
  /** Left out: "link", or with several tables the table's name. */
  relation: text("Relation"),
  sourceType: named("nodeType", "From type", { placeholder: "Auto" }),
  targetType: named("nodeType", "To type", { placeholder: "Auto" }),
  attributes,
});

export const sparseTableSchema = z.strictObject({
  table,
  id: named("column", "Node id", { placeholder: "First column" }),
  key: named("column", "Key", { placeholder: "Second column" }),
  value: named("column", "Value", { placeholder: "1 for each row" }),
  nodeType: named("nodeType", "Node type", { placeholder: "Auto" }),
  /** Left out: the key column's name. */
  name: text("Name"),
});

export const tableFields = {
  edges: z.array(edgeTableSchema).default([]).meta({ title: "Edge tables" }),
  nodes: z.array(nodeTableSchema).default([]).meta({ title: "Node tables" }),
  sparse: z.array(sparseTableSchema).default([]).meta({ title: "Sparse attributes" }),
  undirected: undirected(false),
  repeats: choice("Repeated nodes", {
    first: "Keep the first value",
    last: "Keep the last value",
    min: "Smallest",
    max: "Largest",
    mean: "Mean",
    median: "Median",
    sum: "Sum",
    error: "Refuse",
  }),
  dangling: choice("Edges to unknown nodes", { drop: "Leave out", add: "Add the nodes", error: "Refuse" }),
};

import { z } from "zod";
import { choice, text } from "../parts/fields";
import { columns, named, required, undirected } from "./fields";

const table = required("table", "Table");
const auto = (title: string, description: string) => text(title, { placeholder: "Auto", description });
const attributes = columns("Attributes", "All other columns");

export const nodeTableSchema = z.strictObject({
  table,
  id: named("column", "Id", { placeholder: "First column" }),
  type: auto(
    "Node type",
    'Tables of one type are merged. Left out: "node", or with several tables the table\'s name.',
  ),
  attributes,
});

export const edgeTableSchema = z.strictObject({
  table,
  source: named("column", "From", { placeholder: "First column" }),
  target: named("column", "To", { placeholder: "Second column" }),
  weight: named("column", "Weight", { placeholder: "None" }),
  relation: auto(
    "Relation",
    'What kind of edge these are. Left out: "link", or with several tables the table\'s name.',
  ),
  sourceType: named("nodeType", "From type", { placeholder: "Auto" }),
  targetType: named("nodeType", "To type", { placeholder: "Auto" }),
  attributes,
});

export const sparseTableSchema = z.strictObject({
  table,
  id: named("column", "Node id", { placeholder: "First column" }),
  target: named("column", "Edge to", {
    placeholder: "None",
    description: "Makes it an attribute of the edges from the node id to this one.",
  }),
  key: named("column", "Key", {
    placeholder: "Second column",
    description: "What the node has, such as a word.",
  }),
  value: named("column", "Value", { placeholder: "1 for each row" }),
  nodeType: named("nodeType", "Node type", { placeholder: "Auto" }),
  relation: named("relation", "Relation", {
    placeholder: "The only one",
    showIf: ({ target }: { target?: unknown }) => Boolean(target),
  }),
  name: auto("Name", "Of the attribute. Left out: the key column's name."),
});

export const tableFields = {
  edges: z.array(edgeTableSchema).default([]).meta({
    title: "Edge tables",
    description: "The tables with a row for each edge, which names the nodes at its ends.",
  }),
  nodes: z.array(nodeTableSchema).default([]).meta({
    title: "Node tables",
    description: "The tables with a row for each node: its id and its attributes.",
  }),
  sparse: z.array(sparseTableSchema).default([]).meta({
    title: "Sparse attributes",
    description: "Long tables with a row for each node or edge and key, such as the words of texts.",
  }),
  undirected: undirected(false),
  repeats: choice(
    "Repeated nodes",
    {
      first: "Keep the first value",
      last: "Keep the last value",
      min: "Smallest",
      max: "Largest",
      mean: "Mean",
      median: "Median",
      sum: "Sum",
      error: "Refuse",
    },
    { description: "What to make of the attributes of rows that have the same id." },
  ),
  dangling: choice("Edges to unknown nodes", {
    drop: "Leave out",
    add: "Add the nodes",
    error: "Refuse",
  }).describe("What becomes of an edge to an id that no node table has."),
};

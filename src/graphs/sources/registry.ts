import { z } from "zod";
import { choice, flag, schemasOf, share, text, when } from "../parts/fields";
import { columns, count, named, required, seed, sourceOf, undirected } from "./fields";
import { tableFields } from "./table-fields";

const positive = z.number().positive();
const whenRegular = when("windows", "disjoint", "sliding", "expanding");

/** Only what the first screen needs. The work is in `build.ts`. */
export const graphSources = {
  tables: {
    label: "Node and edge tables",
    help: "Each row of an edge table links two ids. Node tables add attributes.",
    schema: sourceOf("tables", {
      ...tableFields,
      graphColumn: named("column", "Graph id", { description: "Splits the rows into many graphs." }),
      graphTable: named("table", "Graph attributes", { description: "A table with a row for each graph." }),
    }),
  },
  keys: {
    label: "Linked tables",
    help: "Each table of a Keys cell is a node type, and each foreign key a relation.",
    schema: sourceOf("keys", {
      keys: required("keys", "Keys cell").describe("The Keys cell that says how the tables link."),
      undirected: undirected(true),
    }),
  },
  snapshots: {
    label: "Snapshots",
    help: "A sequence of graphs, from the edges of each window or group.",
    schema: sourceOf("snapshots", {
      ...tableFields,
      by: required("column", "Time or group").describe(
        "The column whose times or values cut the edges into snapshots.",
      ),
      nodesBy: text("Time of node rows", {
        description: "The column of node tables that says from when a row's attributes hold.",
        placeholder: "The same name",
      }),
      windows: choice("Windows", {
        group: "One for each value",
        disjoint: "Disjoint",
        sliding: "Sliding",
        expanding: "Expanding",
        listed: "Listed",
      }).describe("A snapshot for each value, or for windows that adjoin, slide, grow or are listed."),
      size: positive.optional().meta({
        title: "Length",
        description: "The length of a window, in the column's units.",
        ...whenRegular,
      }),
      step: positive.optional().meta({
        title: "Step",
        description: "The distance from the start of one window to that of the next.",
        ...when("windows", "sliding"),
      }),
      unit: choice(
        "Unit, for dates",
        {
          day: "Days",
          second: "Seconds",
          minute: "Minutes",
          hour: "Hours",
          week: "Weeks",
          month: "Months",
          year: "Years",
        },
        whenRegular,
      ).describe("The unit of a window's length and step, for dates."),
      start: text("Start", {
        description: "Where the first window starts. Left out: the earliest value.",
        ...whenRegular,
      }),
      end: text("End", { description: "Edges from here on are left out.", ...whenRegular }),
      list: text("List", {
        description: "Each window as start..end.",
        placeholder: "0..10, 5..20",
        ...when("windows", "listed"),
      }),
      allNodes: flag("Keep nodes without edges", false).describe(
        "Puts every node in every snapshot, even without edges.",
      ),
    }),
  },
  nearest: {
    label: "Nearest rows",
    help: "Each row is a node, with edges from the rows nearest to it.",
    schema: sourceOf("nearest", {
      table: required("table", "Table").describe("The table whose rows become nodes."),
      columns: columns("Coordinates", "All numbers").describe(
        "The columns of numbers that give a row's position. Left out: all.",
      ),
      id: named("column", "Id", { placeholder: "Row number" }).describe(
        "The column that names the nodes. Left out: the row number.",
      ),
      rule: choice("Link", { k: "The k nearest", radius: "Within a radius" }).describe(
        "Links each row to its k nearest, or to all within a radius.",
      ),
      k: count("k", 5, 1, { description: "How many neighbours each row gets.", ...when("rule", "k") }),
      radius: positive.default(1).meta({
        title: "Radius",
        description: "The greatest distance at which rows are linked.",
        ...when("rule", "radius"),
      }),
      standardise: flag("Standardise", false, "Divides each coordinate by its standard deviation."),
      undirected: undirected(false),
      graphColumn: named("column", "Graph id", { description: "Links rows only within a group." }),
    }),
  },
  random: {
    label: "Random graph",
    help: "Edges drawn evenly, without repeats or self-loops.",
    schema: sourceOf("random", {
      form: choice(
        "Form",
        {
          plain: "Plain",
          bipartite: "Bipartite",
          heterogeneous: "Heterogeneous",
          temporal: "Temporal",
        },
        { description: "One node type, two sides, several types and relations, or a sequence of snapshots." },
      ),
      nodes: count("Nodes", 30, 1, { description: "How many nodes of each type to make." }),
      targets: count("Nodes on the right", 20, 1, when("form", "bipartite")).describe(
        "How many nodes the second side has.",
      ),
      edges: count("Edges", 60, 0, { description: "How many edges to make in each relation or snapshot." }),
      types: count("Node types", 3, 1, when("form", "heterogeneous"), 100).describe(
        "How many node types to make.",
      ),
      relations: count("Relations", 4, 1, when("form", "heterogeneous"), 1000).describe(
        "How many kinds of edge to make.",
      ),
      snapshots: count("Snapshots", 4, 1, when("form", "temporal"), 10_000).describe(
        "How many snapshots to make.",
      ),
      features: count("Random features", 0, 0, {}, 2000).describe(
        "How many columns of random numbers the nodes get.",
      ),
      undirected: undirected(true),
      seed,
    }),
  },
  shapes: {
    label: "Labelled small graphs",
    help: "Rings, stars, grids and trees with noise, to classify.",
    schema: sourceOf("shapes", {
      graphs: count("Graphs", 200).describe("How many graphs to make."),
      minNodes: count("Fewest nodes", 8, 4).describe("The fewest nodes that a graph may have."),
      maxNodes: count("Most nodes", 20, 4).describe("The most nodes that a graph may have."),
      noise: share("Noise", 0.1, "The share of edges moved."),
      seed,
    }),
  },
  tu: {
    label: "TU files",
    help: "Drop NAME_A.txt, NAME_graph_indicator.txt and their labels on the page together.",
    schema: sourceOf("tu", {
      files: z
        .array(z.string())
        .default([])
        .meta({ hidden: true })
        .describe("The names of the dropped files."),
    }),
  },
  graph: {
    label: "Another graph",
    help: "Goes on from another graph cell.",
    schema: sourceOf("graph", {
      graph: required("graph", "Graph").describe("The name of the other graph cell."),
    }),
  },
};

export type GraphSourceKind = keyof typeof graphSources;

export const graphSourceSchema = z.discriminatedUnion(
  "kind",
  schemasOf<(typeof graphSources)[GraphSourceKind]>(graphSources),
);

export type GraphSource = z.output<typeof graphSourceSchema>;
export type SourceOf<Kind extends GraphSourceKind> = Extract<GraphSource, { kind: Kind }>;

/** The source with each name of a table or cell that it reads passed through `change`. */
export function withInputs<Source extends object>(source: Source, change: (name: string) => string): Source {
  const entries = Object.entries(source).map(([field, value]) => {
    if (["table", "graphTable", "keys", "graph"].includes(field)) return [field, value && change(value)];
    const listsTables = ["nodes", "edges", "sparse"].includes(field) && Array.isArray(value);
    return [field, listsTables ? value.map((item) => withInputs(item, change)) : value];
  });
  return Object.fromEntries(entries);
}

export function sourceInputs(source: GraphSource): string[] {
  const names: string[] = [];
  withInputs(source, (name) => (names.push(name), name));
  return names;
}

/** Spells out the types and relations that are named after tables about to be renamed, so that they stay as they are. */
export function withNamesKept(source: GraphSource, rename: (table: string) => string): GraphSource {
  if (source.kind !== "tables" && source.kind !== "snapshots") return source;
  const keep = <Item extends { table: string }>(items: Item[], field: keyof Item) =>
    items.filter(({ table }) => table).length < 2
      ? items
      : items.map((item) =>
          item[field] || rename(item.table) === item.table ? item : { ...item, [field]: item.table },
        );
  return { ...source, nodes: keep(source.nodes, "type"), edges: keep(source.edges, "relation") };
}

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
    schema: sourceOf("keys", { keys: required("keys", "Keys cell"), undirected: undirected(true) }),
  },
  snapshots: {
    label: "Snapshots",
    help: "A sequence of graphs, from the edges of each window or group.",
    schema: sourceOf("snapshots", {
      ...tableFields,
      by: required("column", "Time or group"),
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
      }),
      size: positive
        .optional()
        .meta({ title: "Length", description: "Of a window, in the column's units.", ...whenRegular }),
      step: positive.optional().meta({
        title: "Step",
        description: "From the start of one window to that of the next.",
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
      ),
      start: text("Start", {
        description: "Of the first window. Left out: the earliest value.",
        ...whenRegular,
      }),
      end: text("End", { description: "Edges from here on are left out.", ...whenRegular }),
      list: text("List", {
        description: "Each window as start..end.",
        placeholder: "0..10, 5..20",
        ...when("windows", "listed"),
      }),
      allNodes: flag("Keep nodes without edges", false),
    }),
  },
  nearest: {
    label: "Nearest rows",
    help: "Each row is a node, with edges from the rows nearest to it.",
    schema: sourceOf("nearest", {
      table: required("table", "Table"),
      columns: columns("Coordinates", "All numbers"),
      id: named("column", "Id", { placeholder: "Row number" }),
      rule: choice("Link", { k: "The k nearest", radius: "Within a radius" }),
      k: count("k", 5, 1, { description: "How many neighbours each row gets.", ...when("rule", "k") }),
      radius: positive.default(1).meta({ title: "Radius", ...when("rule", "radius") }),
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
      nodes: count("Nodes", 30, 1, { description: "Of each type." }),
      targets: count("Nodes on the right", 20, 1, when("form", "bipartite")),
      edges: count("Edges", 60, 0, { description: "Of each relation or snapshot." }),
      types: count("Node types", 3, 1, when("form", "heterogeneous"), 100),
      relations: count("Relations", 4, 1, when("form", "heterogeneous"), 1000),
      snapshots: count("Snapshots", 4, 1, when("form", "temporal"), 10_000),
      features: count("Random features", 0, 0, {}, 2000),
      undirected: undirected(true),
      seed,
    }),
  },
  shapes: {
    label: "Labelled small graphs",
    help: "Rings, stars, grids and trees with noise, to classify.",
    schema: sourceOf("shapes", {
      graphs: count("Graphs", 200),
      minNodes: count("Fewest nodes", 8, 4),
      maxNodes: count("Most nodes", 20, 4),
      noise: share("Noise", 0.1, "The share of edges moved."),
      seed,
    }),
  },
  tu: {
    label: "TU files",
    help: "Drop NAME_A.txt, NAME_graph_indicator.txt and their labels on the page together.",
    schema: sourceOf("tu", { files: z.array(z.string()).default([]).meta({ hidden: true }) }),
  },
  graph: {
    label: "Another graph",
    help: "Goes on from another graph cell.",
    schema: sourceOf("graph", { graph: required("graph", "Graph") }),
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

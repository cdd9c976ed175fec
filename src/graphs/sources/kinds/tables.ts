import type { z } from "zod";
import { named, sourceOf } from "../fields";
import { defineGraphSource } from "../kind";
import { tableFields } from "../table-fields";

const schema = sourceOf("tables", {
  ...tableFields,
  graphColumn: named("column", "Graph id", { description: "Splits the rows into many graphs." }),
  graphTable: named("table", "Graph attributes", { description: "A table with a row for each graph." }),
});

export type TablesSource = z.output<typeof schema>;

export const tables = defineGraphSource({
  label: "Node and edge tables",
  help: "Each row of an edge table links two ids. Node tables add attributes.",
  schema,
  load: async () => (await import("../from-tables")).fromTables,
});

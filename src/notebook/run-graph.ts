import { sourceInputs, type GraphSource } from "../graphs/sources/registry";
import type { SourceInputs } from "../graphs/sources/types";
import type { Column } from "../runtime/column";
import { identifier, tableRef } from "../tables/sql/quote";
import type { GraphCell, GraphOutput } from "./cells/graph";
import type { RunContext } from "./cells/kind";
import { linkageOf } from "./linkage";
import { graphOf } from "./predict-graph";

const isRounded = (column: Column) =>
  column.type === "integer" && column.values.some((value) => Math.abs(value) > Number.MAX_SAFE_INTEGER);

/** Whole numbers that a double would round are read as text, or distinct ids would become one. */
async function readTable({ tables }: RunContext, name: string): Promise<Column[]> {
  const from = `from ${tableRef(name)}`;
  const exact = async ({ name }: Column) =>
    (await tables.select(`select ${identifier(name)}::varchar as ${identifier(name)} ${from}`))[0];
  const columns = await tables.select(from);
  return Promise.all(columns.map((column) => (isRounded(column) ? exact(column) : column)));
}

function todoOf(source: GraphSource): string | undefined {
  if (source.kind === "tables" && ![...source.edges, ...source.nodes].some(({ table }) => table))
    return "Choose a table of edges.";
  if (source.kind === "snapshots" && !source.edges.some(({ table }) => table))
    return "Choose a table of edges.";
  if (source.kind === "snapshots" && !source.by) return "Choose the column of times or groups.";
  if (source.kind === "nearest" && !source.table) return "Choose a table.";
  if (source.kind === "keys" && !source.keys) return "Choose a Keys cell.";
  if (source.kind === "graph" && !source.graph) return "Choose a graph.";
  if (source.kind === "tu" && source.files.length === 0) return "Drop the TU files on the page, all at once.";
}

async function inputsOf(source: GraphSource, others: string[], context: RunContext): Promise<SourceInputs> {
  const graphs = [...others, source.kind === "graph" ? source.graph : ""].filter(Boolean);
  const inputs: SourceInputs = {
    tables: {},
    graphs: Object.fromEntries(graphs.map((name) => [name, graphOf(context, name)])),
  };
  if (source.kind === "tu")
    inputs.files = Object.fromEntries(source.files.map((name) => [name, context.file(name)]));
  else if (source.kind === "keys") {
    const linkage = linkageOf(context, source.keys);
    const { hasCalendar, readTimes } = await import("../tables/keys/times");
    inputs.keys = {
      ...linkage,
      times: await readTimes(context.tables, linkage),
      calendar: hasCalendar(linkage),
    };
    // These tables are inputs of the Keys cell, so they are in the engine already.
    for (const { name } of inputs.keys.tables) inputs.tables[name] = await readTable(context, name);
  } else if (source.kind !== "graph")
    for (const name of new Set(sourceInputs(source)))
      inputs.tables[name] = await readTable(context, context.table(name).name);
  return inputs;
}

/** `others` names the graph cells that its steps and measures read. */
export async function runGraphCell(
  { name, source, steps, measures }: GraphCell,
  others: string[],
  context: RunContext,
): Promise<GraphOutput> {
  const todo = todoOf(source);
  if (todo) return { todo };
  const job = { source, steps, measures, inputs: await inputsOf(source, others, context) };
  const { graph, run, notes, error, nodes, parts } = await context.graph(job, context.abandoned);
  const output = { graph, graphRun: run, notes };
  if (error) return { ...output, error };
  // A measure that was removed must not leave its table behind.
  await context.tables.drop(name);
  const table = await context.tables.store(name, nodes);
  const stored = [];
  for (const [part, columns] of Object.entries(parts))
    stored.push(await context.tables.store(`${name}.${part}`, columns));
  return { ...output, table, parts: stored };
}

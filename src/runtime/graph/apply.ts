import { columnOfValues, numberColumn, type Column, type Value } from "../column";
import { InputError } from "../errors";
import type { ModelFile } from "../format";
import { endsOnGraph, levelNotes, prepareIntervals } from "../intervals";
import { outputColumns, type PredictedColumns, type PredictOptions } from "../predict";
import { nodeSetsOf } from "./encode";
import type { Graph } from "./graph";
import { graphNetOf, idsOf, runOnGraph } from "./predict";

const MAX_COLUMNS = 4096;

/** A column for each field of the rows. One that is the same in all, like the type in a plain graph, is left out. */
function keyColumns(rows: Record<string, unknown>[]): Column[] {
  const names = Object.keys(rows[0] ?? { id: 0 }).filter(
    (name) => name !== "type" || rows.some(({ type }) => type !== rows[0].type),
  );
  return names.map((name) =>
    columnOfValues(
      name,
      rows.map((row) => row[name] as Value),
    ),
  );
}

function ownEdges(model: ModelFile, graph: Graph): [Value[], Value[]] {
  const net = graphNetOf(model);
  const [source, target] = net.subjects.map((type) => nodeSetsOf(net, graph)[type]);
  const between = graph.edges.filter((set) => set.source === source.type && set.target === target.type);
  const edges = between.find(({ relation }) => relation === net.relation) ?? between[0];
  const idsAt = (ids: Value[], places: Int32Array = new Int32Array()) =>
    Array.from(places, (place) => ids[place]);
  return [idsAt(idsOf(source.ids), edges?.from), idsAt(idsOf(target.ids), edges?.to)];
}

/**
 * A graph net's predictions as a table, or the activations of one of its layers. Links are predicted for `pairs`,
 * two columns of ids, or else for the graph's own edges.
 */
export function applyToGraph(
  model: ModelFile,
  graph: Graph,
  { layer, interval }: PredictOptions & { layer?: string } = {},
  pairs?: [Column, Column],
): PredictedColumns {
  const wantsPairs = graphNetOf(model).level === "link" && !layer;
  const ends = wantsPairs ? (pairs ? [idsOf(pairs[0]), idsOf(pairs[1])] : ownEdges(model, graph)) : undefined;
  const { subjects, outputs, activations } = runOnGraph(model, graph, ends as [Value[], Value[]] | undefined);
  if (!layer) {
    const intervals = prepareIntervals(model, interval);
    const predicted = outputColumns(model.targets, outputs, endsOnGraph(intervals, outputs));
    return {
      columns: [...keyColumns(subjects), ...predicted],
      notes: intervals ? levelNotes(intervals) : [],
    };
  }

  const parts = activations(layer);
  const widest = Math.max(...parts.map(({ width }) => width));
  if (widest > MAX_COLUMNS)
    throw new InputError(`Layer "${layer}" is too wide for a table of activations. Choose a narrower layer.`);
  const keys = keyColumns(parts.flatMap(({ type, ids }) => ids.map((id) => ({ type, id }))));
  const columnAt = (at: number) =>
    parts.flatMap(({ ids, width, values }) =>
      ids.map((_, row) => (at < width ? values[row * width + at] : NaN)),
    );
  return {
    columns: [
      ...keys,
      ...Array.from({ length: widest }, (_, at) => numberColumn(`${layer}_${at + 1}`, columnAt(at))),
    ],
    notes: [],
  };
}

import { indicesWhere } from "../../numeric/summary";
import { columnLength, valueAt, type Column } from "../../runtime/column";
import { InputError, plural } from "../../runtime/errors";
import type { Graph, NodeSet } from "../../runtime/graph/graph";
import { countUp, groupBy } from "../../runtime/graph/sparse-rows";
import { pick, serial, stack, unstack } from "../parts/columns";
import { edgesAt, nodesAt } from "../parts/keep";
import { checkSize } from "../parts/limit";
import { joinInts } from "../parts/pairs";
import { findColumn } from "./columns";
import { distinctRows } from "./distinct";
import { fromTables } from "./from-tables";
import { historiesIn, withHistories, withoutHistories } from "./node-history";
import type { SnapshotsSource } from "./kinds/snapshots";
import type { Built, SourceInputs } from "./types";
import { windowsOf } from "./windows";

type Source = SnapshotsSource;

/** Each edge's rank among the distinct times, or -1, and each snapshot's range of ranks. */
function slices(source: Source, times: Column) {
  const { codes, firsts } = distinctRows([times]);
  const key = (row: number) => (times.type === "text" ? String(valueAt(times, row)) : times.values[row]);
  const sorted = firsts.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
  const rankOf = new Int32Array(sorted.length);
  sorted.forEach((row, rank) => (rankOf[codes[row]] = rank));
  const ranked = { ranks: codes.map((code) => (code < 0 ? -1 : rankOf[code])), count: sorted.length };
  if (source.windows === "group")
    return {
      ...ranked,
      ranges: Array.from(sorted, (_, rank) => [rank, rank + 1]),
      graphs: { ids: pick(times, sorted), attributes: [] },
    };
  if (times.type === "text")
    throw new InputError(
      `"${times.name}" holds text, and windows need numbers or dates. Convert it, or make one snapshot for each value.`,
    );

  const rankAt = (bound: number) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (times.values[sorted[middle]] < bound) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const windows = windowsOf(source, times);
  const wholeDays = times.type === "date" && windows.flat().every((bound) => bound % 864e5 === 0);
  const type = wholeDays
    ? "date"
    : times.type === "date" || times.type === "timestamp"
      ? "timestamp"
      : "number";
  const attributes = ["start", "end"].map((name, side): Column => ({
    name,
    type,
    values: Float64Array.from(windows, (window) => window[side]),
  }));
  return {
    ...ranked,
    ranges: windows.map((window) => window.map(rankAt)),
    graphs: { ids: serial("snapshot", windows.length, 1), attributes },
  };
}

export function snapshots(source: Source, inputs: SourceInputs): Built {
  const histories = historiesIn(source, inputs);
  const isCut = (columns: Column[]) =>
    columns.some(({ name }) => name.toLowerCase() === source.by.toLowerCase());
  for (const { table } of source.edges.filter(({ table }) => table && histories.length === 0))
    findColumn(table, inputs.tables[table], source.by);
  const {
    graph: whole,
    notes = [],
    tables,
  } = fromTables(source, withoutHistories(inputs, histories, source), source.by);
  // Where nodes change, edges may stay as they are. If all do, the nodes' times make the snapshots.
  const cut = whole.edges.filter(({ attributes }) => isCut(attributes));
  const own = cut.map((set) => findColumn(set.relation, set.attributes, source.by));
  const times = own.length > 0 ? own : histories.map(({ time }) => time);
  const { ranks, count, ranges, graphs } = slices(source, stack(times[0].name, times));
  for (const { relation } of whole.edges.filter((set) => !cut.includes(set)))
    notes.push(`The edges "${relation}" have no "${source.by}", so every snapshot has them all.`);
  const covered = new Int32Array(count + 1);
  for (const [start, end] of ranges) {
    covered[start]++;
    covered[end]--;
  }
  for (let rank = 1; rank < count; rank++) covered[rank] += covered[rank - 1];
  const outside = indicesWhere(ranks.length, (edge) => !covered[ranks[edge]]).length;
  if (outside > 0 && cut.length > 0)
    notes.push(`Left out ${plural(outside, "edge")} whose "${source.by}" is missing or in no window.`);

  // For each edge set and snapshot, the edges that it takes.
  const ranksBySet = unstack(ranks, own.map(columnLength));
  const taken = whole.edges.map((set) => {
    const ranks = ranksBySet[cut.indexOf(set)];
    if (!ranks) return Array<Int32Array>(ranges.length).fill(countUp(set.from.length));
    const { offsets, order } = groupBy(
      ranks.map((rank) => (rank < 0 ? count : rank)),
      count + 1,
    );
    return ranges.map(([start, end]) => order.subarray(offsets[start], offsets[end]));
  });
  checkSize(
    taken.flat().reduce((sum, part) => sum + part.length, 0),
    "edges",
    "Choose fewer or shorter windows.",
  );
  const edges = whole.edges.map((set, at) => edgesAt(set, joinInts(taken[at])));
  const ends = edges.flatMap((set, at) => {
    const lengths = taken[at].map((part) => part.length);
    const split = (nodes: Int32Array, start = 0) =>
      lengths.map((length) => nodes.subarray(start, (start += length)));
    return [
      { type: set.source, parts: split(set.from) },
      { type: set.target, parts: split(set.to) },
    ];
  });

  const moments = source.windows === "group" ? { groups: graphs.ids } : { ends: graphs.attributes[1] };
  const nodes = whole.nodes.map((set): NodeSet => {
    const size = columnLength(set.ids);
    if (source.allNodes)
      checkSize(size * ranges.length, "nodes", "Choose fewer windows, or leave out nodes without edges.");
    const place = new Int32Array(size).fill(-1);
    let start = 0;
    const members = ranges.map((_, snapshot) => {
      const parts = ends.filter(({ type }) => type === set.type).map(({ parts }) => parts[snapshot]);
      const isNew = (node: number) => place[node] < start && (place[node] = start) >= 0;
      const present = source.allNodes ? countUp(size) : joinInts(parts).filter(isNew).sort();
      present.forEach((node, at) => (place[node] = start + at));
      for (const part of parts) part.forEach((node, at) => (part[at] = place[node]));
      start += present.length;
      return present;
    });
    const graph = joinInts(members.map((present, snapshot) => new Int32Array(present.length).fill(snapshot)));
    return withHistories({ ...nodesAt(set, joinInts(members)), graph }, histories, moments, source);
  });
  return { graph: { nodes, edges, graphs } satisfies Graph, notes, tables };
}

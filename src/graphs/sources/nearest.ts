import { mean } from "../../numeric/summary";
import { columnLength, numberColumn } from "../../runtime/column";
import { InputError, plural, quotedList } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import { groupBy } from "../../runtime/graph/sparse-rows";
import { pick, serial } from "../parts/columns";
import { checkSize } from "../parts/limit";
import { findColumn, numbersOf } from "./columns";
import { distinctRows } from "./distinct";
import { withReverses } from "./edge-sets";
import { kdTree } from "./kd-tree";
import type { NearestSource } from "./kinds/nearest";
import type { Built, SourceInputs } from "./types";

function deviation(values: Float64Array): number {
  const known = values.filter(Number.isFinite);
  const centre = mean(known);
  return Math.sqrt(mean(known.map((value) => (value - centre) ** 2)));
}

/** Edges lead from the neighbours to the node, as messages do. Distances are Euclidean. */
export function nearest(source: NearestSource, { tables }: SourceInputs): Built {
  const { table, rule, k } = source;
  const all = tables[table];
  const find = (name?: string) => (name ? findColumn(table, all, name) : undefined);
  const [id, group] = [find(source.id), find(source.graphColumn)];
  const attributes = all.filter((column) => column !== id && column !== group);
  const axes =
    source.columns?.map((name) => find(name)!) ??
    attributes.filter(({ type }) => type === "number" || type === "integer");
  if (axes.length === 0)
    throw new InputError(`There are no coordinates. Choose some columns of numbers in "${table}".`);
  const notes = source.columns
    ? []
    : [
        `Distances are over ${quotedList(axes.map(({ name }) => name))}. A column that a net is to predict should not be among them.`,
      ];
  const [count, width] = [columnLength(all[0]), axes.length];
  if (id && distinctRows(group ? [id, group] : [id]).firsts.length < count)
    throw new InputError(
      `"${id.name}" has missing or repeated values. Choose another id, or none to number the rows.`,
    );
  const groups = group && distinctRows([group]);
  if (groups?.codes.includes(-1))
    throw new InputError(`"${group!.name}" is missing in some rows. Fill or remove them first.`);

  const groupCount = groups?.firsts.length ?? 1;
  const placed = groups?.codes.slice() ?? new Int32Array(count);
  const points = new Float64Array(count * width);
  axes.forEach((column, axis) => {
    const values = numbersOf(column, "coordinates");
    const scale = (source.standardise && deviation(values)) || 1;
    values.forEach((value, row) => {
      points[row * width + axis] = value / scale;
      if (!Number.isFinite(value)) placed[row] = groupCount;
    });
  });
  const { offsets, order } = groupBy(placed, groupCount + 1);
  if (offsets[groupCount] < count)
    notes.push(`No edges for ${plural(count - offsets[groupCount], "row")} with a missing coordinate.`);
  if (rule === "k") checkSize(count * Math.min(k, count), "edges", "Choose a smaller k.");

  const [from, to, distances]: number[][] = [[], [], []];
  for (let at = 0; at < groupCount; at++) {
    const members = order.subarray(offsets[at], offsets[at + 1]);
    const search = kdTree(points, width, members);
    for (const row of members) {
      const first = from.length;
      const reach = rule === "k" ? Infinity : source.radius ** 2;
      search(row, reach, (other, squared) => {
        let place = rule === "k" ? Math.min(from.length, first + k - 1) : from.length;
        for (; rule === "k" && place > first && distances[place - 1] > squared; place--) {
          from[place] = from[place - 1];
          distances[place] = distances[place - 1];
        }
        from[place] = other;
        distances[place] = squared;
        // The search radius stops just short of the k-th distance. Otherwise every one of many equal points would be
        // visited.
        return rule === "k" && from.length === first + k
          ? distances[first + k - 1] * (1 - Number.EPSILON) - Number.MIN_VALUE
          : reach;
      });
      while (to.length < from.length) to.push(row);
      checkSize(from.length, "edges", "Choose a smaller radius.");
    }
  }
  const distance = numberColumn("distance", new Float64Array(distances).map(Math.sqrt));
  const edges = [
    {
      source: "node",
      relation: "near",
      target: "node",
      from: new Int32Array(from),
      to: new Int32Array(to),
      attributes: [distance],
    },
  ];
  const graph: Graph = {
    nodes: [
      {
        type: "node",
        ids: id ?? serial("row", count, 1),
        attributes,
        ...(groups && { graph: groups.codes }),
      },
    ],
    edges: source.undirected ? withReverses(edges) : edges,
    ...(groups && { graphs: { ids: pick(group, groups.firsts), attributes: [] } }),
  };
  return { graph, notes };
}

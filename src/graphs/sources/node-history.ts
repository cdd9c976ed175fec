import { columnLength, numberColumn, valueAt, type Column } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { NodeSet } from "../../runtime/graph/graph";
import { groupBy } from "../../runtime/graph/sparse-rows";
import { pick, stack } from "../parts/columns";
import { distinctRows, matches } from "./distinct";
import { mergeRepeats } from "./merge-repeats";
import type { SnapshotsSource } from "./kinds/snapshots";
import { tableRoles, type Roles } from "./table-roles";
import type { SourceInputs } from "./types";

type Source = SnapshotsSource;

/** A node table with rows for one node at several times. */
export type History = Roles["nodes"][number] & { time: Column };

/** The snapshots' groups, or the ends of their windows. */
export type Moments = { groups: Column } | { ends: Column };

export function historiesIn(source: Source, inputs: SourceInputs): History[] {
  const name = (source.nodesBy || source.by).toLowerCase();
  const { nodes } = tableRoles({ ...source, edges: [], sparse: [] }, inputs);
  const dated = nodes.flatMap((role) => {
    const time = inputs.tables[role.table].find((column) => column.name.toLowerCase() === name);
    return time && time !== role.ids ? { ...role, time } : [];
  });
  if (source.nodesBy) {
    if (dated.length === 0)
      throw new InputError(`No node table has a column "${source.nodesBy}". Choose another, or clear it.`);
    return dated;
  }
  // With one time for each node, it is an attribute like any other, such as a date of joining.
  return dated.filter(
    ({ ids, time }) => distinctRows([ids, time]).firsts.length > distinctRows([ids]).firsts.length,
  );
}

/** The tables, with just one row for each node in those that are histories. */
export function withoutHistories(inputs: SourceInputs, histories: History[], source: Source): SourceInputs {
  const tables = { ...inputs.tables };
  const isShared = (table: string) =>
    [...source.edges, ...source.sparse].some((each) => each.table === table);
  for (const { table, ids } of histories.filter(({ table }) => !isShared(table))) {
    const { firsts } = distinctRows([ids]);
    tables[table] = inputs.tables[table].map((column) => pick(column, firsts));
  }
  return { ...inputs, tables };
}

const isMoment = ({ type }: Column) => type === "date" || type === "timestamp";

/** Each row's time as a number, and whether a row of that time holds in a snapshot. */
function timeline(time: Column, moments: Moments) {
  if ("groups" in moments && (time.type === "text" || moments.groups.type === "text")) {
    const times = Float64Array.from(matches([time], [moments.groups]), (at) => (at < 0 ? NaN : at));
    return { times, isBy: (row: number, at: number) => times[row] <= at, carriesOn: false };
  }
  const bounds = "groups" in moments ? moments.groups : moments.ends;
  if (time.type === "text" || bounds.type === "text" || isMoment(time) !== isMoment(bounds))
    throw new InputError(
      `The nodes' "${time.name}" must hold ${isMoment(bounds) ? "dates" : "numbers"}, as the edges' times do. Convert it.`,
    );
  const times = time.values.map((value) => (Number.isNaN(value) ? -Infinity : value));
  const isBy = (row: number, at: number) =>
    "groups" in moments ? times[row] <= bounds.values[at] : times[row] < bounds.values[at];
  return { times, isBy, carriesOn: true };
}

/** Gives a column of some histories, one below the other, as it stands for each node in its snapshot. */
function asOf(histories: History[], set: NodeSet, moments: Moments, { repeats }: Source) {
  const [ids, time] = (["ids", "time"] as const).map((part) =>
    stack(
      histories[0][part].name,
      histories.map((each) => each[part]),
    ),
  );
  const { times, isBy, carriesOn } = timeline(time, moments);
  const states = distinctRows([
    ids,
    numberColumn(
      "",
      times.map((value) => Math.max(value, -Number.MAX_VALUE)),
    ),
  ]);
  const repeated = states.codes.findIndex((state, row) => state >= 0 && states.firsts[state] !== row);
  if (repeats === "error" && repeated >= 0)
    throw new InputError(
      `The id ${valueAt(ids, repeated)} is in "${histories[0].table}" more than once at one "${time.name}". Choose how to merge repeated nodes.`,
    );
  const inOrder = states.firsts.toSorted((a, b) => times[a] - times[b] || 0);
  const owners = matches([ids], [ids]);
  const { offsets, order } = groupBy(
    inOrder.map((row) => owners[row]),
    columnLength(ids),
  );
  const current = matches([set.ids], [ids]).map((owner, node) => {
    if (owner < 0) return -1;
    let [low, high] = [offsets[owner], offsets[owner + 1]];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isBy(inOrder[order[middle]], set.graph![node])) low = middle + 1;
      else high = middle;
    }
    const row = inOrder[order[low - 1]];
    return low > offsets[owner] && (carriesOn || times[row] === set.graph![node]) ? states.codes[row] : -1;
  });
  const merge = mergeRepeats(states.codes, states.firsts.length, repeats);
  return (column: Column) => pick(merge(column), current);
}

/** The nodes of all snapshots, each with the values of its latest row by then. */
export function withHistories(set: NodeSet, all: History[], moments: Moments, source: Source): NodeSet {
  const readers = new Map<string, ReturnType<typeof asOf>>();
  const attributes = set.attributes.map((column) => {
    const ownOf = ({ attributes }: History) => attributes.filter(({ name }) => name === column.name);
    const histories = all.filter((each) => each.type === set.type && ownOf(each).length > 0);
    if (histories.length === 0) return column;
    const key = String(histories.map((each) => all.indexOf(each)));
    if (!readers.has(key)) readers.set(key, asOf(histories, set, moments, source));
    return readers.get(key)!(stack(column.name, histories.flatMap(ownOf)));
  });
  return { ...set, attributes };
}

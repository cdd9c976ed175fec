import { isListOf, isObject } from "../checks";
import type { Row } from "../coerce";
import { textColumn, type NumericColumn } from "../column";
import { InputError } from "../errors";
import type { Feature } from "../format";
import { conformRows } from "../reading/conform";
import type { Encoding, GraphEncoding } from "./format";
import type { Attributed, EdgeSet, Graph, TimeColumn, Times } from "./graph";
import { placesIn } from "./predict";

/** A list of rows; or, where the model has several node types or relations, a list for each by its name. */
type RowsByName = readonly Row[] | Record<string, readonly Row[]>;

export interface GraphRows {
  /** Each has its features, an `id` (else its place in the list), and its `graph` where there are many. */
  nodes: RowsByName;
  /** Each has a `source` and a `target` id, and may have a `weight` and features. */
  edges: RowsByName;
  /** Each has an `id` and its features. Needed only if the graphs themselves had features. */
  graphs?: readonly Row[];
  /** For link prediction: the `source` and `target` of each pair to score. */
  pairs?: readonly Row[];
}

function attributesOf(rows: readonly Row[], { features, sparse }: Encoding): Attributed {
  return {
    attributes: conformRows({ features }, rows).columns,
    sparse: sparse.map(({ name }) => {
      const entries = rows.flatMap((row, at) =>
        Object.entries(row[name] ?? {}).map(([key, value]) => ({ at, key, value })),
      );
      const { codes, levels } = textColumn(
        name,
        entries.map(({ key }) => key),
      );
      return {
        name,
        keys: levels,
        columns: codes,
        rows: Int32Array.from(entries, ({ at }) => at),
        values: Float64Array.from(entries, ({ value }) => Number(value)),
      };
    }),
  };
}

function timesOf(rows: readonly Row[], column: TimeColumn): Times {
  const { values } = conformRows({ features: [column as Feature] }, rows).columns[0] as NumericColumn;
  const { lasts = 0 } = column;
  const isYear = lasts === "year";
  // A value that stands for a stretch of time counts as known just before that stretch ends, and a year on its last
  // day.
  return {
    column,
    known: values.map((time) => (isYear ? Date.UTC(time, 11, 31) - 1e-3 : time + lasts)),
    cutoff: values.map((time) => (isYear ? Date.UTC(time, 0) : time)),
  };
}

function listIn(given: RowsByName, name: string, isAlone: boolean, what: string): readonly Row[] | undefined {
  const list = Array.isArray(given) ? (isAlone ? given : null) : isObject(given) ? given[name] : null;
  if (list === undefined || isListOf(list, isObject)) return list as Row[] | undefined;
  throw new InputError(
    `Give the ${what} as ${isAlone ? "an array of rows" : `an object with an array of rows for each name, such as "${name}"`}.`,
  );
}

/** Where training had each edge both ways, one way is enough here. */
export function graphOfRows(encoding: GraphEncoding, given: GraphRows): Graph {
  const listed = given?.graphs ?? [];
  if (![listed, given?.pairs ?? []].every((rows) => isListOf(rows, isObject)))
    throw new InputError("Give the graphs, and the pairs, as an array of rows.");
  const graphIds = new Map(listed.map((row, at) => [String(row.id ?? at), at]));
  const graphOf = ({ graph = 0 }: Row) =>
    graphIds.get(String(graph)) ?? graphIds.set(String(graph), graphIds.size).size - 1;
  const nodeLists = encoding.nodes.map(
    ({ type, relation }) =>
      (relation
        ? listIn(given?.edges, relation, false, "edges")
        : listIn(given?.nodes, type, encoding.nodes.length === 1, "nodes")) ?? [],
  );
  const nodes = encoding.nodes.map((wanted, type) => {
    const rows = nodeLists[type];
    const ids = textColumn(
      "id",
      rows.map((row, at) => String(row.id ?? at)),
    );
    if (ids.levels.length < rows.length)
      throw new InputError(`Two of the nodes "${wanted.type}" have the same id.`);
    return {
      type: wanted.type,
      ids,
      graph: Int32Array.from(rows, graphOf),
      times: wanted.time && timesOf(rows, wanted.time),
      ...attributesOf(rows, wanted),
    };
  });
  const { relations } = encoding;
  const lists = relations.map(({ relation, listedAs = relation, source, end }): readonly Row[] =>
    end
      ? nodeLists[source].map((row, at) => ({ source: row.id ?? at, target: row[end] }))
      : (listIn(given.edges, listedAs, relations.length === 1, "edges") ?? []),
  );
  const edges = relations.map((wanted, at): EdgeSet => {
    const pairOf = (row: Row) => `${row.source}\n${row.target}`;
    const present = new Set(lists[at].map(pairOf));
    const mirrored = (lists[wanted.mirrors ?? -1] ?? []).map((row) => ({
      ...row,
      source: row.target,
      target: row.source,
    }));
    const rows: Row[] = [...lists[at], ...mirrored.filter((row) => !present.has(pairOf(row)))];
    const [source, target] = [nodes[wanted.source], nodes[wanted.target]];
    return {
      source: source.type,
      relation: wanted.relation,
      target: target.type,
      from: Int32Array.from(
        rows.map((row) => row.source),
        placesIn(source),
      ),
      to: Int32Array.from(
        rows.map((row) => row.target),
        placesIn(target),
      ),
      weights: Float64Array.from(rows, ({ weight }) => Number(weight ?? 1)),
      ...attributesOf(rows, wanted),
    };
  });
  const graphRows = [...graphIds.values()].map((at) => listed[at] ?? {});
  return {
    nodes,
    edges,
    graphs: { ids: textColumn("graph", [...graphIds.keys()]), ...attributesOf(graphRows, encoding.graphs) },
  };
}

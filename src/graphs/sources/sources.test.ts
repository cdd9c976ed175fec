import { existsSync, readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { graph as graphCell } from "../../notebook/cells/graph";
import { notebookOf, runNotebook } from "../../notebook/testing/notebooks";
import { columnOfValues, valueAt } from "../../runtime/column";
import { idsOf } from "../../runtime/graph/predict";
import { builtFrom } from "../parts/testing";
import { toTables } from "../to-tables";

const tableOf = (columns) =>
  Array.isArray(columns)
    ? columns
    : Object.entries(columns).map(([name, values]) => columnOfValues(name, values));
const plain = (columns) => Object.fromEntries(columns.map((column) => [column.name, idsOf(column)]));
const rowsOf = (columns) =>
  idsOf(columns[0]).map((_, row) => columns.map((column) => valueAt(column, row)).join(" "));
const build = (source, tables = {}, more = {}) =>
  builtFrom(
    { kind: "tables", ...source },
    {
      tables: Object.fromEntries(Object.entries(tables).map(([name, columns]) => [name, tableOf(columns)])),
      graphs: {},
      ...more,
    },
  );
const edgesOf = ({ graph }) => rowsOf(toTables(graph).parts.edges);
const nodesOf = ({ graph }) => rowsOf(toTables(graph).nodes);
const [nodes, edges] = [[{ table: "n" }], [{ table: "e" }]];
const check = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 60 });
const small = fc.integer({ min: -2, max: 5 });
const columnsOf = (rows, ...names) =>
  Object.fromEntries(names.map((name, at) => [name, rows.map((row) => row[at])]));

describe("sparse attributes of edges", () => {
  const sparse = [{ table: "s", target: "b", value: "n" }];
  const entries = ({ graph }) => rowsOf(toTables(graph).parts.edge_sparse).sort();
  const e = { a: [1, 2], b: [2, 3] };
  const s = { a: [1, 3, 1], b: [2, 2, 3], word: ["x", "y", "z"], n: [5, 6, 7] };

  test("are the join of the edges with the long table", () =>
    check(
      fc.array(fc.tuple(small, small), { minLength: 1, size: "medium" }),
      fc.array(fc.tuple(small, small, fc.constantFrom("x", "y"), small), { minLength: 1, size: "medium" }),
      (pairs, rows) => {
        const tables = { e: columnsOf(pairs, "a", "b"), s: columnsOf(rows, "a", "b", "word", "n") };
        const joined = pairs.flatMap(([a, b]) => rows.filter((row) => row[0] === a && row[1] === b));
        expect(entries(build({ edges, sparse }, tables))).toEqual(
          joined.map((row) => `${row.join(" ")} word`).sort(),
        );
      },
    ));

  test("hold both ways in an undirected graph, and rows without an edge are counted", () => {
    const built = build({ edges, sparse, undirected: true }, { e, s });
    expect(entries(built)).toEqual(["1 2 x 5 word", "2 1 x 5 word", "2 3 y 6 word", "3 2 y 6 word"]);
    expect(built.notes).toEqual(['Left out 1 row of "s" with an unknown edge or a missing value.']);
  });

  test("keep to their graph, and to their relation", () => {
    const tables = { e: { a: [1, 1], b: [2, 2], g: [8, 9] }, s: { ...s, g: [9, 9, 9] } };
    expect(entries(build({ edges, sparse, graphColumn: "g" }, tables))).toEqual(["1 2 x 5 word 9"]);
    const two = (relation) =>
      build({ edges: [...edges, { table: "f" }], sparse: [{ ...sparse[0], relation }] }, { e, f: e, s });
    expect(entries(two("f"))).toEqual(["1 2 x 5 word f"]);
    expect(() => two(undefined)).toThrow('Choose the relation that "s" describes: e or f.');
  });
});

describe("tables", () => {
  test("edges alone suffice, and undirected adds just the reverses that are lacking", () =>
    check(fc.array(fc.tuple(small, small), { minLength: 1, size: "medium" }), (pairs) => {
      const e = columnsOf(pairs, "a", "b");
      expect(edgesOf(build({ edges }, { e }))).toEqual(pairs.map((pair) => pair.join(" ")));
      const both = edgesOf(build({ edges, undirected: true }, { e }));
      const times = (a, b) => pairs.filter((pair) => pair[0] === a && pair[1] === b).length;
      const expected = [];
      for (let a = -2; a <= 5; a++)
        for (let b = -2; b <= 5; b++)
          expected.push(...Array(Math.max(times(a, b), times(b, a))).fill(`${a} ${b}`));
      expect(both.sort()).toEqual(expected.sort());
    }));

  test.each(
    Object.entries({
      first: "2 q",
      last: "4 r",
      min: "1 p",
      max: "9 r",
      mean: "4 q",
      median: "3 q",
      sum: "16 q",
    }),
  )("repeats: %s", (repeats, merged) => {
    const n = {
      id: ["a", "a", "b", "a", "a", "a", null],
      x: [null, 2, null, 9, 1, 4, 7],
      t: ["q", "p", "z", "p", "r", null, "y"],
    };
    expect(nodesOf(build({ nodes, repeats }, { n }))).toEqual([`a ${merged}`, "b  z"]);
    expect(() => build({ nodes, repeats: "error" }, { n })).toThrow('The id a is in "n" more than once');
  });

  test("dangling edges are left out and listed, added or refused; numbers match their text", () => {
    const tables = {
      n: { id: [1, 2], x: [5, 6] },
      e: { a: ["1", "x", "2"], b: [2, 1, null], w: [0.5, 2, 3] },
    };
    const built = build({ nodes, edges: [{ table: "e", weight: "w" }] }, tables);
    expect(edgesOf(built)).toEqual(["1 2 0.5"]);
    expect(rowsOf(built.tables.dangling)).toEqual(["e x 1 2", "e 2  3"]);
    expect(built.notes[0]).toContain("2 edges");
    expect(nodesOf(build({ nodes, edges, dangling: "add" }, tables))).toEqual(["1 5", "2 6", "x "]);
    expect(() => build({ nodes, edges, dangling: "error" }, tables)).toThrow("a = x in row 2");
  });

  test("types are found by name or by ids, with reverse relations and sparse attributes", () => {
    const built = build(
      {
        nodes: [{ table: "films" }, { table: "people" }],
        edges: [{ table: "e", relation: "cast" }],
        sparse: [{ table: "words", value: "n" }],
        undirected: true,
      },
      {
        films: { film: ["f", "g"] },
        people: { id: ["p"] },
        e: { film: ["g"], who: ["p"] },
        words: { film: ["g", "h", "f"], word: ["sea", "sky", "sea"], n: [2, 1, 3] },
      },
    );
    expect(edgesOf(built)).toEqual(["g p films cast people", "p g people rev_cast films"]);
    expect(rowsOf(toTables(built.graph).parts.sparse)).toEqual(["g sea 2 word films", "f sea 3 word films"]);
  });

  test("many graphs may reuse ids, and go to tables and back", () =>
    check(fc.array(fc.tuple(small, small, small, small), { minLength: 1 }), (rows) => {
      const source = { edges, graphColumn: "g", graphTable: "gs" };
      const first = build(source, {
        e: columnsOf(rows, "g", "a", "b", "x"),
        gs: { g: [9, 0], y: ["u", "v"] },
      });
      expect(edgesOf(first)).toEqual(rows.map(([g, a, b, x]) => `${a} ${b} ${g} ${x}`));
      expect(nodesOf(first).sort()).toEqual(
        [...new Set(rows.flatMap(([g, a, b]) => [`${a} ${g}`, `${b} ${g}`]))].sort(),
      );
      const tables = toTables(first.graph);
      expect(rowsOf(tables.parts.graphs)).toEqual(expect.arrayContaining(["9 u", "0 v"]));
      const again = build(
        { ...source, nodes },
        { n: tables.nodes, e: tables.parts.edges, gs: tables.parts.graphs },
      );
      expect([nodesOf(again), edgesOf(again)]).toEqual([nodesOf(first), edgesOf(first)]);
    }));

  test("an edge between two graphs is refused", () => {
    const tables = { n: { id: [1, 2], g: [1, 2] }, e: { a: [1], b: [2] } };
    expect(() => build({ nodes, edges, graphColumn: "g" }, tables)).toThrow("different graphs");
  });
});

describe("snapshots", () => {
  const WINDOWS = {
    disjoint: [
      [0, 3],
      [3, 6],
      [6, 9],
    ],
    sliding: [
      [0, 3],
      [2, 5],
      [4, 7],
      [6, 9],
    ],
    expanding: [
      [0, 3],
      [0, 6],
      [0, 9],
    ],
    listed: [
      [-1, 2],
      [1, 7],
    ],
  };
  test.each(Object.entries(WINDOWS))("%s windows equal a plain loop", (windows, bounds) =>
    check(fc.array(fc.tuple(fc.nat(6), small, small)), (some) => {
      const rows = [...some, [0, 1, 2], [6, 2, 1]];
      const built = build(
        { kind: "snapshots", edges, by: "t", windows, size: 3, step: 2, list: "-1..2, 1..7" },
        { e: columnsOf(rows, "t", "a", "b") },
      );
      const expected = bounds.flatMap(([start, end], at) =>
        rows.filter(([t]) => t >= start && t < end).map(([t, a, b]) => [a, b, at + 1, t]),
      );
      expect(edgesOf(built).sort()).toEqual(expected.map((row) => row.join(" ")).sort());
      expect(nodesOf(built).sort()).toEqual(
        [...new Set(expected.flatMap(([a, b, at]) => [`${a} ${at}`, `${b} ${at}`]))].sort(),
      );
    }),
  );

  test("groups are sorted, and each is made undirected by itself", () => {
    const built = build(
      { kind: "snapshots", edges, by: "g", undirected: true },
      { e: { a: [1, 2], b: [2, 1], g: ["y", "x"] } },
    );
    expect(edgesOf(built)).toEqual(["2 1 x x", "1 2 x x", "1 2 y y", "2 1 y y"]);
  });

  test.each(Object.entries(WINDOWS))("in %s windows, a node is as its latest row has it", (windows, bounds) =>
    check(
      fc.uniqueArray(fc.tuple(fc.nat(2), fc.nat(9), small), { selector: ([id, t]) => `${id} ${t}` }),
      (some) => {
        const rows = [...some, ...[0, 1, 2].map((id) => [id, 20, 7]), [0, 21, 8]];
        const built = build(
          {
            kind: "snapshots",
            nodes,
            edges,
            by: "t",
            windows,
            size: 3,
            step: 2,
            list: "-1..2, 1..7",
            allNodes: true,
            repeats: "error",
          },
          { n: columnsOf(rows, "id", "t", "x"), e: { a: [0, 1], b: [1, 2], t: [0, 6] } },
        );
        const expected = bounds.flatMap(([, end], at) =>
          [0, 1, 2].map((id) => {
            const [, t, x] =
              rows.filter((row) => row[0] === id && row[1] < end).sort((a, b) => b[1] - a[1])[0] ?? [];
            return [id, at + 1, t, x].join(" ");
          }),
        );
        expect(nodesOf(built).sort()).toEqual(expected.sort());
      },
    ),
  );

  test("nodes may change over edges that do not, and by a column of another name", () => {
    const n = { id: [1, 2, 1, 2, 2], g: ["x", "x", "y", "y", "y"], load: [5, 6, 7, 8, 2] };
    const source = { kind: "snapshots", nodes, edges, by: "g", repeats: "mean" };
    const built = build(source, { n, e: { a: [1], b: [2] } });
    expect(nodesOf(built)).toEqual(["1 x x 5", "2 x x 6", "1 y y 7", "2 y y 5"]);
    expect(edgesOf(built)).toEqual(["1 2 x", "1 2 y"]);

    const tables = { n: { id: [1, 2], since: [1, 2], load: [5, 6] }, e: { a: [1, 1], b: [2, 2], g: [1, 3] } };
    expect(nodesOf(build({ ...source, nodesBy: "since" }, tables))).toEqual([
      "1 1 1 5",
      "2 1  ",
      "1 3 1 5",
      "2 3 2 6",
    ]);
    expect(() => build({ ...source, nodesBy: "when" }, tables)).toThrow('No node table has a column "when"');
    expect(() => build({ ...source, by: "when" }, tables)).toThrow('"e" has no column "when"');
  });

  test("months follow the calendar", () => {
    const t = {
      name: "t",
      type: "date",
      values: Float64Array.from(["2024-01-31", "2024-03-01"], Date.parse),
    };
    const tables = { e: [...tableOf({ a: [1, 2], b: [2, 3] }), t] };
    const source = { kind: "snapshots", edges, by: "t", windows: "disjoint", unit: "month" };
    expect(plain(build(source, tables).graph.graphs.attributes).end).toEqual([
      "2024-02-01",
      "2024-03-01",
      "2024-04-01",
    ]);
    expect(() => build({ ...source, start: "soon" }, tables)).toThrow("Write a date");
  });
});

test("nearest rows equal a search of all pairs, ties and all", () =>
  check(
    fc.array(fc.tuple(small, small), { minLength: 1, maxLength: 90, size: "max" }),
    fc.integer({ min: 1, max: 4 }),
    (points, k) => {
      for (const rule of ["k", "radius"]) {
        const [set] = build(
          { kind: "nearest", table: "p", rule, k, radius: k },
          { p: columnsOf(points, "x", "y") },
        ).graph.edges;
        const gap = (a, b) =>
          Math.sqrt((points[a][0] - points[b][0]) ** 2 + (points[a][1] - points[b][1]) ** 2);
        const expected = points.map((_, row) => {
          const all = points
            .flatMap((_, other) => (other === row ? [] : [gap(row, other)]))
            .sort((a, b) => a - b);
          return rule === "k" ? all.slice(0, k) : all.filter((distance) => distance <= k);
        });
        const found = points.map(() => []);
        set.to.forEach((row, at) => found[row].push(gap(row, set.from[at])));
        expect(found.map((own) => own.sort((a, b) => a - b))).toEqual(expected);
      }
    },
  ));

describe("generated graphs", () => {
  test.each(Object.entries({ plain: 1, bipartite: 1, heterogeneous: 4, temporal: 4 }))(
    "%s ones have as many distinct edges as asked",
    (form, sets) => {
      const made = (seed) => edgesOf(build({ kind: "random", form, seed }));
      expect(new Set(made(1)).size).toBe(120 * sets);
      expect(made(1)).toEqual(made(1));
      expect(made(2)).not.toEqual(made(1));
    },
  );

  test.each([1, 6, 7])("too many edges give the complete graph of %i nodes", (size) => {
    for (const undirected of [true, false]) {
      const made = edgesOf(build({ kind: "random", nodes: size, undirected }));
      expect([made.length, new Set(made).size]).toEqual([size * (size - 1), size * (size - 1)]);
    }
  });

  test("shapes are what their labels say, and noise moves edges without losing any", () => {
    const made = (noise) => build({ kind: "shapes", graphs: 4, minNodes: 9, maxNodes: 9, noise });
    const { graph } = made(0);
    expect(plain(graph.graphs.attributes).shape).toEqual(["ring", "star", "grid", "tree"]);
    expect(plain(graph.nodes[0].attributes).degree.slice(0, 27).join("")).toBe("222222222811111111232343232");
    expect(new Set(edgesOf(made(0.5))).size).toBe(2 * (9 + 8 + 12 + 8));
    expect(edgesOf(made(0.5))).not.toEqual(edgesOf(made(0)));
  });
});

test.each([
  { kind: "random", nodes: 1e7, features: 2000 },
  { kind: "random", form: "temporal", edges: 1e7 },
  { kind: "shapes", graphs: 1e7 },
  { kind: "snapshots", edges, by: "t", windows: "sliding", step: 1e-9 },
  { kind: "snapshots", edges, sparse: [{ table: "s" }], by: "t", windows: "sliding", size: 2, step: 2e-5 },
])("too large a graph is refused before it is made: %j", (source) => {
  const keys = Array.from({ length: 2500 }, (_, at) => at);
  const tables = { e: { a: [1, 1], b: [2, 2], t: [0, 1] }, s: { id: keys.map(() => 1), keys } };
  expect(() => build(source, tables)).toThrow("That makes more than");
});

describe("TU files", () => {
  const read = (texts) =>
    build(
      { kind: "tu", files: Object.keys(texts) },
      {},
      { files: Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, new Blob([text])])) },
    );
  const tiny = {
    "T_A.txt": "1, 2\r\n2, 1\r\n",
    "T_graph_indicator (2).txt": "1\n1\n2",
    "T_node_attributes.txt": "1,2\n3,4\n5,nan",
  };

  test("are read, and faults are named", async () => {
    expect(nodesOf(await read(tiny))).toEqual(["1 1 1 2", "2 1 3 4", "3 2 5 "]);
    await expect(read({ ...tiny, "T_A.txt": "1, 4" })).rejects.toThrow("names the node 4");
    await expect(read({ ...tiny, "T_A.txt": "1, 2\n2, x" })).rejects.toThrow('Line 2 of "T_A.txt"');
    await expect(read({ ...tiny, "T_node_labels.txt": "1" })).rejects.toThrow("1 line for 3 nodes");
    const wide = `${"1,".repeat(50_000)}1${"\n1".repeat(200_000)}`;
    await expect(read({ ...tiny, "T_node_attributes.txt": wide })).rejects.toThrow("50,001 numbers");
  });

  const folder = `${process.env.MODELPAD_DATA}/mutag/tu`;
  test.skipIf(!existsSync(folder))("MUTAG has its published sizes (needs MODELPAD_DATA)", async () => {
    const { graph } = await read(
      Object.fromEntries(
        readdirSync(folder)
          .filter((name) => name.startsWith("MUTAG_"))
          .map((name) => [name, readFileSync(`${folder}/${name}`)]),
      ),
    );
    const labels = plain(graph.graphs.attributes).graph_label;
    expect([
      labels.length,
      labels.filter((label) => label === "1").length,
      graph.nodes[0].graph.length,
      graph.edges[0].from.length,
    ]).toEqual([188, 125, 3371, 7442]);
  });
});

describe("the cell", () => {
  test("builds from keys, from another graph, and from ids too long for a double", async () => {
    const files = {
      people: "id,boss,age\np,,50\nq,p,30\nr,gone,20",
      films: "film,year\nf,1999",
      roles: "who,film,pay\nq,f,7",
      long: "a,b\n9007199254740993,9007199254740992",
    };
    const foreign = (table, column, to) => ({ kind: "foreign", table, columns: [column], to });
    const keys = [
      { kind: "primary", table: "people", columns: ["id"] },
      { kind: "primary", table: "films", columns: ["film"] },
      foreign("people", "boss", "people"),
      foreign("roles", "who", "people"),
      foreign("roles", "film", "films"),
    ];
    const { copy, linked, big } = await runNotebook(
      notebookOf(
        [
          ...Object.keys(files).map((name) => ({ name, kind: "data", file: `${name}.csv` })),
          { name: "links", kind: "keys", keys },
          { name: "linked", kind: "graph", source: { kind: "keys", keys: "links" } },
          { name: "copy", kind: "graph", source: { kind: "graph", graph: "linked" } },
          { name: "big", kind: "graph", source: { kind: "tables", edges: [{ table: "long" }] } },
        ],
        Object.fromEntries(Object.entries(files).map(([name, text]) => [`${name}.csv`, text])),
      ),
    );
    expect([linked.error, copy.error, big.error]).toEqual([undefined, undefined, undefined]);
    expect(edgesOf(copy.output)).toEqual([
      "q p people boss people ",
      "p q people rev_boss people ",
      "q f people roles films 7",
      "f q films rev_roles people 7",
    ]);
    expect(Object.keys(plain(toTables(copy.output.graph).nodes))).toEqual(["id", "type", "age", "year"]);
    expect(linked.output.parts.map(({ name, rowCount }) => `${name} ${rowCount}`)).toEqual([
      "linked.edges 4",
      "linked.dangling 1",
    ]);
    expect(edgesOf(big.output)).toEqual(["9007199254740993 9007199254740992"]);
  });

  test("renaming a table keeps the node type that was named after it", () => {
    const cell = graphCell.schema.parse({
      name: "g",
      kind: "graph",
      source: { kind: "tables", nodes: [{ table: "a" }, { table: "b" }] },
    });
    expect(graphCell.rename(cell, (name) => (name === "a" ? "z" : name)).source.nodes).toEqual([
      { table: "z", type: "a" },
      { table: "b" },
    ]);
  });
});

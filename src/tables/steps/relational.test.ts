import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { identifier, literal } from "../sql/quote";
import { allRows, testEngine } from "../testing/engine";
import { checkSize } from "./joins/size";
import { stepSchema } from "./registry";

// Each step against plain loops. Names and values are hostile, or clash with those that the steps' SQL uses.
const [K, V, W] = [`k"; drop table a; --`, "row_order", "n"];
const OTHER = `b'"; --`;
const TEXTS = ["a b", "b", `'); --, "B"`];

const engine = await testEngine();
const number = fc.option(fc.integer({ min: -2, max: 3 }), { freq: 6 });
const table = fc.array(fc.tuple(fc.constantFrom(...TEXTS, null), number, fc.constantFrom(0, 1, 1, null)), {
  maxLength: 12,
  size: "max",
});

function store(name, rows, names = [K, V, W]) {
  const list = [["", 0, 0], ...rows].map((row) => `(${row.map(literal).join(", ")})`);
  return engine.query(
    name,
    `from (values ${list.join(", ")}) v(${names.map(identifier).join(", ")}) offset 1`,
  );
}

async function run(step, source = "a") {
  const { failure, stages, table } = await engine.steps("out", source, [stepSchema.parse(step)]);
  if (failure) throw new Error(failure.message);
  return {
    rows: await allRows("out"),
    notes: stages[0].notes.join(" "),
    names: table.columns.map(({ name }) => name),
  };
}
const gives = async (step, rows) => expect((await run(step)).rows, JSON.stringify(step)).toEqual(rows);

const RUNS = Number(process.env.MODELPAD_RUNS ?? 3);
function property(name, body) {
  const check = fc.asyncProperty(table, table, fc.nat(3), async (left, right, n) => {
    await store("a", left);
    await store(OTHER, right);
    await body(left, right, n);
  });
  test(
    name,
    () =>
      fc.assert(check, {
        seed: 1,
        numRuns: RUNS + 1,
        endOnFailure: true,
        examples: [[[["b", 1, 1]], [], 1]],
      }),
    20_000 * RUNS,
  );
}

const same = (x, y) => JSON.stringify(x) === JSON.stringify(y);
const has = (rows, row) => rows.some((each) => same(each, row));
const unique = (rows, key = (row) => row) =>
  rows.filter((row, at) => !has(rows.slice(0, at).map(key), key(row)));
const quoted = (texts) => texts.map((text) => `"${text.replaceAll('"', '""')}"`).join(", ");

property("selecting rows", async (rows, _, n) => {
  const filter = (condition) => ({ kind: "filter", conditions: [condition] });
  const keys = [TEXTS[2], "b"];
  await gives(
    filter({ column: V, operator: "between", value: -1, upper: n }),
    rows.filter(([, v]) => v !== null && v >= -1 && v <= n),
  );
  await gives(
    filter({ column: K, operator: "in", value: quoted(keys) }),
    rows.filter(([k]) => keys.includes(k)),
  );
  await gives(
    filter({ column: V, operator: "notIn", value: `-1, ${n},` }),
    rows.filter(([, v]) => v !== -1 && v !== n),
  );
  await gives(
    { kind: "lookup", column: K, keys: quoted(keys) },
    keys.flatMap((key) => rows.filter(([k]) => k === key)),
  );
  await gives({ kind: "pick", rows: `6-, ${n + 1}, 2-3` }, [
    ...rows.slice(5),
    ...rows.slice(n, n + 1),
    ...rows.slice(1, 3),
  ]);
  await gives({ kind: "distinct" }, unique(rows));
  await gives(
    { kind: "distinct", columns: [K], keep: "last" },
    unique(rows.toReversed(), ([k]) => k).toReversed(),
  );
});

property("sample", async (rows, _, seed) => {
  const draw = (at) =>
    createHash("md5")
      .update(`${seed}:${at + 1}`)
      .digest()
      .readBigUInt64LE(8);
  const drawn = (size) =>
    rows.filter((_, at) => rows.filter((_, other) => draw(other) < draw(at)).length < size);
  await gives({ kind: "sample", rows: 3, seed }, drawn(3));
  await gives({ kind: "sample", by: "percent", percent: 50, seed }, drawn(Math.round(rows.length / 2)));
});

property("ranks", async (rows) => {
  const compare = (x, y) => (y[2] ?? -9) - (x[2] ?? -9) || (x[1] ?? 9) - (y[1] ?? 9);
  const sorted = rows.toSorted(compare);
  const ahead = (row) => sorted.filter((each) => compare(each, row) < 0);
  const ranks = {
    shared: (row) => ahead(row).length,
    dense: (row) => unique(ahead(row), (each) => each.slice(1)).length,
    row: (_, at) => at,
  };
  for (const [rank, before] of Object.entries(ranks)) {
    await gives(
      { kind: "sort", by: [{ column: W, direction: "desc" }, { column: V }], rank },
      sorted.map((row, at) => [...row, before(row, at) + 1]),
    );
  }
});

property("sets", async (left, some, n) => {
  const right = [...some, ...left.slice(0, n)];
  await store(OTHER, right);
  await gives({ kind: "union", table: OTHER }, [...left, ...right]);
  await gives({ kind: "union", table: OTHER, keep: "distinct" }, unique([...left, ...right]));
  await gives(
    { kind: "intersect", table: OTHER },
    unique(left).filter((row) => has(right, row)),
  );
  await gives(
    { kind: "product", table: OTHER },
    left.flatMap((x) => right.map((y) => [...x, ...y])),
  );
  await store(OTHER, right, ["x", "y", "z"]);
  await gives(
    { kind: "minus", table: OTHER, byPosition: true },
    unique(left).filter((row) => !has(right, row)),
  );
  await store(OTHER, right.slice(0, n), ["x", "y", W]);
  const divides = (head) => right.slice(0, n).every(([, , w]) => has(left, [...head, w]));
  await gives({ kind: "divide", table: OTHER }, unique(left.map((row) => row.slice(0, 2))).filter(divides));
});

const holds = (x, operator, y) =>
  x !== null && y !== null && { "=": x === y, "!=": x !== y, "<": x < y, ">=": x >= y }[operator];

async function checkJoin(step, left, right, conditions) {
  const matches = (x, y) => conditions.every(([at, operator]) => holds(x[at], operator, y[at]));
  const isKey = (at) => has(conditions, [at, "="]);
  const added = (row) => row.filter((_, at) => !isKey(at));
  const lonely = left.filter((x) => !right.some((y) => matches(x, y)));
  const strays = right.filter((y) => !left.some((x) => matches(x, y)));
  const paired = (outer) =>
    left.flatMap((x) =>
      (outer && lonely.includes(x) ? [[null, null, null]] : right.filter((y) => matches(x, y))).map((y) => [
        ...x,
        ...added(y),
      ]),
    );
  const tail = strays.map((y) => [...y.map((value, at) => (isKey(at) ? value : null)), ...added(y)]);
  const expected = {
    inner: paired(false),
    left: paired(true),
    right: [...paired(false), ...tail],
    full: [...paired(true), ...tail],
    semi: left.filter((x) => !lonely.includes(x)),
    anti: lonely,
  };
  const on = conditions.map(([at, operator]) => ({ column: [K, V, W][at], operator, other: [K, V, W][at] }));
  for (const [keep, rows] of Object.entries(expected)) {
    const result = await run({ kind: "join", on: step.natural ? [] : on, keep, ...step });
    expect(result.rows, keep).toEqual(rows);
    expect(Number(/(\d+) rows? found no match/.exec(result.notes)?.[1] ?? 0)).toBe(lonely.length);
    if (keep === "full") expect(Number(/(\d+) rows? of /.exec(result.notes)?.[1] ?? 0)).toBe(strays.length);
  }
}

property("equi-joins, with keys that repeat or are unique", async (left, right, n) => {
  const other = n % 2 ? unique(right, ([k]) => k) : right;
  await store(OTHER, other);
  await checkJoin({ table: OTHER }, left, other, [[0, "="]]);
});

property("natural joins", async (left, right, n) => {
  await store(OTHER, [...right, ...left.slice(n)]);
  await checkJoin(
    { table: OTHER, natural: true },
    left,
    [...right, ...left.slice(n)],
    [
      [0, "="],
      [1, "="],
      [2, "="],
    ],
  );
});

property("theta and self-joins", (left, right, n) =>
  checkJoin(
    { table: n % 2 ? "." : OTHER },
    left,
    n % 2 ? left : right,
    [
      [[1, "<"]],
      [
        [0, "="],
        [1, "!="],
      ],
      [
        [1, ">="],
        [2, "<"],
      ],
      [[0, "!="]],
    ][n],
  ),
);

property("nearest join", async (left, right, within) => {
  const sides = { nearest: () => true, before: (x, y) => y <= x, after: (x, y) => y >= x };
  const exact = within % 2 === 1;
  for (const [direction, onSide] of Object.entries(sides)) {
    const expected = left.map((x) => {
      const gap = (y) => Math.abs(x[1] - y[1]);
      const [best] = right
        .filter(
          (y) =>
            x[1] !== null &&
            y[1] !== null &&
            onSide(x[1], y[1]) &&
            gap(y) <= within &&
            (!exact || holds(x[0], "=", y[0])),
        )
        .toSorted((y, z) => gap(y) - gap(z) || y[1] - z[1]);
      return [...x, ...(best ? [...best, gap(best)] : [null, null, null, null]).slice(exact ? 1 : 0)];
    });
    await gives(
      {
        kind: "nearest",
        table: OTHER,
        column: V,
        other: V,
        direction,
        within,
        same: exact ? [K] : [],
        distance: "d",
      },
      expected,
    );
  }
});

property("similarity joins", async (left, right, n) => {
  const gaps = (x, y) => ([...x.slice(1), ...y.slice(1)].includes(null) ? [NaN] : [x[1] - y[1], x[2] - y[2]]);
  const jaccard = (members) => (x, y) => {
    const [these, those] = [x, y].map((row) => unique(members(row)));
    const all = unique([...these, ...those]).length;
    return (all - these.filter((each) => those.includes(each)).length) / all;
  };
  const metrics = [
    ["l1", [V, W], n, (x, y) => gaps(x, y).reduce((sum, gap) => sum + Math.abs(gap), 0)],
    ["l2", [V, W], n, (x, y) => Math.sqrt(gaps(x, y).reduce((sum, gap) => sum + gap * gap, 0))],
    ["jaccard", [K, V, W], n / 4, jaccard((row) => row.filter((value) => value !== null))],
    ["words", [K], n / 4, jaccard(([k]) => k?.toLowerCase().match(/[a-z]+/g) ?? [])],
  ];
  const isSelf = left.length % 2 === 0;
  for (const [metric, columns, within, distance] of metrics) {
    const pairs = left.flatMap((x, at) =>
      (isSelf ? left.slice(at + 1) : right).map((y) => [...x, ...y, distance(x, y)]),
    );
    await gives(
      { kind: "similar", table: isSelf ? "." : OTHER, metric, columns, within },
      pairs.filter((row) => row.at(-1) <= within),
    );
  }
});

test("haversine agrees with the angle between vectors, over the poles and the date line", async () => {
  const place = fc.tuple(
    fc.constant(""),
    fc.integer({ min: -90, max: 90 }),
    fc.integer({ min: -180, max: 180 }),
  );
  const places = [
    ["", 0, 179],
    ["", 0, -179],
    ["", 89, 0],
    ["", 89, 180],
    ...fc.sample(place, { seed: 1, numRuns: 80 }),
  ];
  const vector = (row) => {
    const [lat, lon] = row.slice(1).map((degrees) => (degrees * Math.PI) / 180);
    return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
  };
  const km = (x, y) =>
    6371.0088 *
    Math.acos(
      Math.min(
        1,
        vector(x).reduce((sum, each, at) => sum + each * vector(y)[at], 0),
      ),
    );
  await store("a", places);
  const near = places.flatMap((x, at) =>
    places
      .slice(at + 1)
      .filter((y) => km(x, y) <= 1500)
      .map((y) => [...x, ...y, expect.closeTo(km(x, y), 3)]),
  );
  await gives({ kind: "similar", table: ".", metric: "haversine", columns: [V, W], within: 1500 }, near);
  await expect(
    run({ kind: "similar", table: ".", metric: "haversine", columns: [W, V], within: 1 }),
  ).rejects.toThrow(/no latitude/);
});

test("nearest join measures time in the chosen unit", async () => {
  await engine.query("a", "from (values (date '2024-01-02'), (date '2024-01-05')) v(t)");
  await engine.query("b", "select timestamp '2024-01-01 22:30:00' as t");
  const { rows } = await run({
    kind: "nearest",
    table: "b",
    column: "t",
    other: "t",
    within: 2,
    unit: "hours",
    distance: "d",
  });
  expect(rows.map((row) => row[2])).toEqual([1.5, null]);
});

test("order holds over many blocks of rows", async () => {
  await engine.query("a", "select i, i * 7919 % 9001 as k from range(9000) t(i)");
  await engine.query("b", "select i * 2 as k, -i * 2 - 1 as i from range(12000) t(i)");
  const left = await allRows("a");
  await gives(
    { kind: "join", table: "b", on: [{ column: "k", other: "k" }] },
    left.map(([i, k]) => [i, k, k % 2 ? null : -k - 1]),
  );
  await gives({ kind: "union", table: "b", keep: "distinct" }, [
    ...left,
    ...(await allRows("b")).map(([k, i]) => [i, k]),
  ]);
});

// Beside a wide table of nearly its length, DuckDB gives the rows in that table's order, and they need their sort.
test.each([400, 8900])("a lookup among %i rows keeps the order, and counts", async (length) => {
  const words = (k) => [..."pqrstu"].map((letter) => `${letter}${k}`);
  const wide = [..."pqrstu"].map((letter) => `'${letter}' || k as ${letter}`);
  await engine.query("a", "select i * 7919 % 9001 as k from range(9000) t(i)");
  await engine.query("b", `select k, ${wide.join(", ")} from range(-2, ${length - 2}) t(k)`);
  const matched = (await allRows("a")).filter(([k]) => k < length - 2);
  const step = { kind: "join", table: "b", keep: "inner", on: [{ column: "k", other: "k" }] };
  const { stages } = await engine.steps("out", "a", [stepSchema.parse(step)]);
  expect(await allRows("out")).toEqual(matched.map(([k]) => [k, ...words(k)]));
  const counts = stages[0].notes.map((note) => parseInt(note.replace(",", "")));
  expect(counts).toEqual([9000 - matched.length, length - matched.length]);
});

test("a suffixed name gives way to one that the other table already has", async () => {
  await store("a", []);
  await store("b", [], [W, `${W}_b`, "z"]);
  expect((await run({ kind: "product", table: "b" })).names).toEqual([K, V, W, "n_b_2", "n_b", "z"]);
});

test.each([
  [{ kind: "product", table: "." }, /400,000,000 rows, which memory cannot hold/],
  [{ kind: "product", table: ".", goAhead: true }, /memory cannot hold/],
  [
    { kind: "join", table: ".", on: [{ column: "i", operator: "<", other: "i" }] },
    /more than 10,000,000 rows.*Go ahead/,
  ],
  [{ kind: "similar", table: ".", columns: ["i"], within: 1e6 }, /400,000,000 comparisons.*Go ahead/],
  [{ kind: "pick", rows: "1); drop table a" }, /not a row number/],
  [{ kind: "lookup", column: "i", keys: "1) or (true" }, /holds whole numbers/],
  [{ kind: "divide", table: "many" }, /none would be left/],
])("refused before it runs: %j", async (step, message) => {
  await engine.query("many", "from range(20000) t(i)");
  await expect(run(step, "many")).rejects.toThrow(message);
});

test("going ahead lifts the warning, and a result no longer than its inputs needs none", () => {
  const limit = { inputRows: 10, advice: "Filter" };
  expect(() => checkSize(20e6, limit)).toThrow(/20,000,000 rows. Filter, or tick/);
  expect(() => checkSize(20e6, { ...limit, goAhead: true })).not.toThrow();
  expect(() => checkSize(20e6, { ...limit, inputRows: 20e6 })).not.toThrow();
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allRows, testEngine } from "../../testing/engine";
import { given, run } from "../testing/run-steps";

// One file for the steps on groups, columns and edits, as each file pays for starting DuckDB.
const engine = await testEngine();
const quoted = (text) => (text === null ? "null" : `'${text.replaceAll("'", "''")}'`);

const digitsOf = async (column) =>
  (await run(...column.steps, { kind: "derive", name: "digits", formula: `${column.name}::varchar` })).last;

// Awkward names: one that needs quotes, and one that the steps would like for themselves.
const [K, V, W] = [`k"; drop table t; --`, "row_order", "it's"];
const HOSTILE = `x'); drop table t; --"`;
const small = fc.option(fc.integer({ min: -3, max: 4 }), { freq: 4 });
const table = fc.array(fc.tuple(fc.constantFrom("a", "b", HOSTILE, null), small, small), {
  minLength: 4,
  maxLength: 14,
});

function store(rows) {
  const values = [[null, null, null], ...rows].map(
    ([k, v, w]) => `(${quoted(k)}::varchar, ${v}::bigint, ${w}::bigint)`,
  );
  return engine.query("t", `from (values ${values}) v("${K.replaceAll('"', '""')}", ${V}, "${W}") offset 1`);
}

/** Checks a property on an empty table, then on random ones. */
const forTables = (check, extra = fc.constant(0), numRuns = 5) =>
  fc.assert(
    fc.asyncProperty(table, extra, async (rows, more) => {
      await store(rows);
      await check(rows, more);
    }),
    { seed: 5, numRuns, examples: [[[], fc.sample(extra, { seed: 1, numRuns: 1 })[0]]], endOnFailure: true },
  );

const rounded = (value) =>
  Array.isArray(value)
    ? value.map(rounded)
    : typeof value === "number"
      ? Number(value.toFixed(9)) + 0
      : value;
const same = (actual, expected) => expect(rounded(actual)).toEqual(rounded(expected));
const compare = (a, b) => (a === b ? 0 : a === null ? 1 : b === null ? -1 : a < b ? -1 : 1);
const present = (values) => values.filter((value) => value !== null);
const distinct = (values) => [...new Set(values)].sort(compare);
const column = (rows, at) => rows.map((row) => row[at]);
const groupOf = (rows, key) => rows.filter(([k]) => k === key);
const inOrder = (rows, row) => groupOf(rows, row[0]).toSorted((a, b) => compare(a[2], b[2]));

const sum = (xs) => xs.reduce((a, b) => a + b, 0);
const variance = (xs) => sum(xs.map((x) => (x - sum(xs) / xs.length) ** 2)) / (xs.length - 1);
function quantile(xs, part, whole) {
  const [sorted, rank] = [xs.toSorted(compare), ((xs.length - 1) * part) / whole];
  return sorted[Math.floor(rank)] + (rank % 1) * (sorted[Math.ceil(rank)] - sorted[Math.floor(rank)]);
}
const ofPresent = (least, summary) => (values) =>
  present(values).length < least ? null : summary(present(values));
const ORACLE = {
  rows: (values) => values.length,
  count: ofPresent(0, (xs) => xs.length),
  distinct: ofPresent(0, (xs) => new Set(xs).size),
  sum: ofPresent(1, sum),
  mean: ofPresent(1, (xs) => sum(xs) / xs.length),
  median: ofPresent(1, (xs) => quantile(xs, 1, 2)),
  min: ofPresent(1, (xs) => Math.min(...xs)),
  max: ofPresent(1, (xs) => Math.max(...xs)),
  first: ofPresent(1, (xs) => xs[0]),
  last: ofPresent(1, (xs) => xs.at(-1)),
  variance: ofPresent(2, variance),
  sd: ofPresent(2, (xs) => Math.sqrt(variance(xs))),
};
const aggregates = Object.keys(ORACLE).map((name) => ({ function: name, column: V }));
const summaries = (rows) => Object.values(ORACLE).map((summary) => summary(column(rows, 1)));

describe("groups, against plain loops", () => {
  test("group, and its summaries on each row", () =>
    forTables(async (rows) => {
      const keys = distinct(column(rows, 0));
      same(
        (await run({ kind: "group", by: [K], aggregates })).rows,
        keys.map((key) => [key, ...summaries(groupOf(rows, key))]),
      );
      same(
        (await run({ kind: "groupColumn", by: [K], aggregates })).rows,
        rows.map((row) => [...row, ...summaries(groupOf(rows, row[0]))]),
      );
    }));

  test("group numbers and split", () =>
    forTables(
      async (rows) => {
        const keys = column(rows, 0);
        const result = await run(
          { kind: "split", by: [K] },
          { kind: "groupId", by: [K] },
          { kind: "groupId", by: [K], numbering: "appearance" },
        );
        same(
          result.rows,
          rows.map((row) => [
            ...row,
            distinct(keys).indexOf(row[0]) + 1,
            [...new Set(keys)].indexOf(row[0]) + 1,
          ]),
        );
        const parts = await Promise.all((result.parts ?? []).map(({ name }) => allRows(name)));
        expect(parts).toEqual(distinct(keys).map((key) => groupOf(rows, key)));
      },
      undefined,
      3,
    ));

  test("pivot", () =>
    forTables(
      async (rows, summary) => {
        const keys = distinct(column(rows, 0));
        const result = await run({ kind: "pivot", by: [W], names: K, function: summary, column: V });
        expect(result.names).toEqual([W, ...keys.map((key) => key ?? "missing")]);
        same(
          result.rows,
          distinct(column(rows, 2)).map((w) => [
            w,
            ...keys.map((key) =>
              ORACLE[summary](
                column(
                  groupOf(rows, key).filter((row) => row[2] === w),
                  1,
                ),
              ),
            ),
          ]),
        );
      },
      fc.constantFrom(...Object.keys(ORACLE)),
    ));

  test("unpivot", () =>
    forTables(async (rows, dropMissing) => {
      const stacked = rows.flatMap(([k, v, w]) => [
        [k, V, v],
        [k, W, w],
      ]);
      same(
        (await run({ kind: "unpivot", stack: "others", columns: [K], dropMissing })).rows,
        stacked.filter((row) => !dropMissing || row[2] !== null),
      );
    }, fc.boolean()));

  test("column statistics", () =>
    forTables(
      async (rows) => {
        const [keys, values] = [column(rows, 0), column(rows, 1)];
        const counts = (all) => [
          present(all).length,
          all.length - present(all).length,
          distinct(present(all)).length,
        ];
        const spread = [0, 1, 2, 3, 4].map((part) => ofPresent(1, (xs) => quantile(xs, part, 4))(values));
        const ends = (all) => [0, -1].map((at) => distinct(present(all)).at(at)?.toString() ?? null);
        same((await run({ kind: "statistics", columns: [K, V] })).rows, [
          [K, "text", ...counts(keys), ...Array(7).fill(null), ...ends(keys)],
          [
            V,
            "integer",
            ...counts(values),
            ORACLE.mean(values),
            ORACLE.sd(values),
            ...spread,
            ...ends(values),
          ],
        ]);
      },
      undefined,
      3,
    ));
});

describe("columns, against plain loops", () => {
  test("across, arithmetic and concatenate", () =>
    forTables(
      async (rows) => {
        const names = ["sum", "mean", "median", "min", "max", "variance", "sd", "count"];
        const operators = {
          "+": (a, b) => a + b,
          "-": (a, b) => a - b,
          "*": (a, b) => a * b,
          "/": (a, b) => a / b,
          "%": (a, b) => a % b,
          "^": (a, b) => a ** b,
        };
        const finite = (value) => (Number.isFinite(value) ? value : null);
        const result = await run(
          ...names.map((name) => ({ kind: "across", function: name, columns: [V, W] })),
          ...Object.keys(operators).map((operator) => ({
            kind: "arithmetic",
            column: V,
            operator,
            other: W,
          })),
          { kind: "concatenate", columns: [K, V], separator: HOSTILE },
        );
        same(
          result.rows,
          rows.map(([k, v, w]) => [
            k,
            v,
            w,
            ...names.map((name) => ORACLE[name]([v, w])),
            ...Object.values(operators).map((apply) =>
              v === null || w === null ? null : finite(apply(v, w)),
            ),
            present([k, v]).join(HOSTILE) || null,
          ]),
        );
      },
      undefined,
      2,
    ));

  test("classify", () =>
    forTables(async (rows) => {
      const rules = [
        { column: V, operator: ">", value: 0, next: "and" },
        { column: W, operator: "present", label: HOSTILE },
        { column: K, value: HOSTILE, label: "1" },
      ];
      same(
        (await run({ kind: "classify", rules, otherwise: "rest" })).last,
        rows.map(([k, v, w]) => (v > 0 && w !== null ? HOSTILE : k === HOSTILE ? "1" : "rest")),
      );
    }));

  test("bin", () =>
    forTables(
      async (rows, bins) => {
        const xs = present(column(rows, 1));
        const [min, max] = [Math.min(...xs), Math.max(...xs)];
        const inner = (edge) => distinct(Array.from({ length: bins + 1 }, (_, at) => edge(at))).slice(1, -1);
        const cuts = [
          inner((at) => min + ((max - min) * at) / bins),
          inner((at) => quantile(xs, at, bins)),
          [-1, 2],
        ];
        const result = await run(
          ...["width", "quantiles", "edges"].map((method) => ({
            kind: "bin",
            column: V,
            method,
            bins,
            edges: "-1, 2",
            label: "number",
          })),
        );
        same(
          result.rows,
          rows.map((row) => [
            ...row,
            ...cuts.map((each) => (row[1] === null ? null : 1 + each.filter((cut) => cut <= row[1]).length)),
          ]),
        );
      },
      fc.integer({ min: 2, max: 7 }),
      4,
    ));

  const commonest = (xs) =>
    xs.toSorted((a, b) => xs.filter((x) => x === b).length - xs.filter((x) => x === a).length)[0];
  const nearest = (rows, row) => present(column(rows.slice(rows.indexOf(row)), 1))[0];
  test.each(
    Object.entries({
      value: () => -7,
      mean: (rows, row) => ORACLE.mean(column(groupOf(rows, row[0]), 1)),
      median: (rows, row) => ORACLE.median(column(groupOf(rows, row[0]), 1)),
      commonest: (rows, row) => commonest(present(column(groupOf(rows, row[0]), 1))),
      previous: (rows, row) => nearest(inOrder(rows, row).reverse(), row),
      next: (rows, row) => nearest(inOrder(rows, row), row),
    }),
  )("fill with %s", (method, filler) =>
    forTables(
      async (rows) => {
        same(
          (await run({ kind: "fill", column: V, method, value: -7, by: [K], order: [W] })).rows,
          rows.map((row) => row.with(1, row[1] ?? filler(rows, row) ?? null)),
        );
      },
      undefined,
      3,
    ),
  );

  test("lag, lead and rolling windows", () =>
    forTables(
      async (rows, [size, summary, partial]) => {
        const common = { column: V, by: [K], order: [W] };
        const result = await run(
          ...["lag", "lead"].map((direction) => ({ kind: "lag", ...common, direction, rows: size })),
          ...["trailing", "centred", "leading", "running"].map((span) => ({
            kind: "rolling",
            ...common,
            function: summary,
            span,
            size,
            partial,
          })),
        );
        same(
          result.rows,
          rows.map((row) => {
            const values = column(inOrder(rows, row), 1);
            const at = inOrder(rows, row).indexOf(row);
            const windows = [at - size + 1, at - Math.floor(size / 2), at].map((start) =>
              values.slice(Math.max(start, 0), start + size),
            );
            const rolled = windows.map((window) =>
              partial || window.length === size ? ORACLE[summary](window) : null,
            );
            return [
              ...row,
              values[at - size] ?? null,
              values[at + size] ?? null,
              ...rolled,
              ORACLE[summary](values.slice(0, at + 1)),
            ];
          }),
        );
      },
      fc.tuple(
        fc.integer({ min: 1, max: 3 }),
        fc.constantFrom("mean", "sum", "median", "min", "max", "variance", "sd", "count"),
        fc.boolean(),
      ),
      4,
    ));

  test("cast keeps exactly the texts that are 64-bit integers", () => {
    const near = (centre) => fc.bigInt(centre - 2n, centre + 2n).map(String);
    const text = fc.oneof(
      near(2n ** 63n),
      near(-(2n ** 63n)),
      near(2n ** 53n),
      fc.constantFrom("2.5", "0x1F", "1_0", "nan", HOSTILE),
    );
    const fits = (each) => /^-?\d+$/.test(each) && BigInt.asIntN(64, BigInt(each)) === BigInt(each);
    return fc.assert(
      fc.asyncProperty(fc.array(text, { minLength: 12 }), async (texts) => {
        await given(
          texts.map((each) => `(${quoted(each)})`),
          "x",
        );
        const steps = [{ kind: "cast", column: "x", to: "integer", misfits: "missing" }];
        expect(await digitsOf({ name: "x", steps })).toEqual(texts.map((each) => (fits(each) ? each : null)));
      }),
      { seed: 5, numRuns: 3 },
    );
  });
});

describe("edits, against plain loops", () => {
  const conditions = [
    { column: V, operator: ">", value: 0 },
    { column: K, value: HOSTILE },
  ];
  const meets = ([k, v], match) => (match === "all" ? v > 0 && k === HOSTILE : v > 0 || k === HOSTILE);

  test("insert", () =>
    forTables(
      async (rows, wanted) => {
        const row = Math.min(wanted, rows.length + 1);
        const values = [
          { column: W, value: -9 },
          { column: K, value: HOSTILE },
        ];
        const added = [HOSTILE, null, -9];
        same((await run({ kind: "insert", at: "row", row, values }, { kind: "insert", values })).rows, [
          ...rows.toSpliced(row - 1, 0, added),
          added,
        ]);
      },
      fc.integer({ min: 1, max: 8 }),
      3,
    ));

  test("update and delete", () =>
    forTables(
      async (rows, match) => {
        const set = [
          { column: V, to: "missing" },
          { column: W, to: "formula", formula: V },
          { column: K, value: "'" },
        ];
        same(
          (await run({ kind: "update", match, conditions, set })).rows,
          rows.map((row) => (meets(row, match) ? ["'", null, row[1]] : row)),
        );
        same(
          (await run({ kind: "delete", match, conditions })).rows,
          rows.filter((row) => !meets(row, match)),
        );
        expect(await allRows("t")).toEqual(rows);
      },
      fc.constantFrom("all", "any"),
      4,
    ));
});

describe("exact numbers", () => {
  const WIDE = "123456789012345678901234567890123456.78";
  test.each([
    [
      { kind: "group", aggregates: [{ function: "sum", column: "n", name: "r" }] },
      "r",
      ["18446744073709551613"],
    ],
    [
      { kind: "group", aggregates: [{ function: "sum", column: "d", name: "r" }] },
      "r",
      [WIDE.replace(".78", ".79")],
    ],
    [{ kind: "group", aggregates: [{ function: "median", column: "s", name: "r" }] }, "r", ["1.25"]],
    [
      { kind: "arithmetic", column: "n", with: "number", number: "2", name: "r" },
      "r",
      ["9223372036854775809", "9223372036854775808"],
    ],
    [
      { kind: "arithmetic", column: "n", operator: "*", other: "s", name: "r" },
      "r",
      ["11068046444225730968.4", "11990383647911208547.8"],
    ],
    [{ kind: "across", columns: ["d", "s"], name: "r" }, "r", [WIDE.replace("6.78", "7.98"), "1.31"]],
    [
      { kind: "update", conditions: [{ column: "s", value: 1.3 }], set: [{ column: "d", value: WIDE }] },
      "d",
      [WIDE, WIDE],
    ],
    [{ kind: "insert", values: [{ column: "s", value: "10.25" }] }, "s", ["1.20", "1.30", "10.25"]],
  ])("%j", async (step, name, digits) => {
    await given(`(9223372036854775807, ${WIDE}, 1.2), (9223372036854775806, 0.01, 1.3)`, "n, d, s");
    expect(await digitsOf({ name, steps: [step] })).toEqual(digits);
  });

  test("a mean that would round long integers is refused", async () => {
    await given("(9007199254740993), (null)", "n");
    await expect(run({ kind: "fill", column: "n", method: "mean" })).rejects.toThrow(/would round/);
  });

  test("a mean that fills decimals leaves them decimals", async () => {
    await given("(0.10), (0.25), (0.15), (null)", "d");
    expect(await digitsOf({ name: "d", steps: [{ kind: "fill", column: "d", method: "mean" }] })).toEqual([
      "0.10",
      "0.25",
      "0.15",
      "0.17",
    ]);
  });

  test.each([
    [{ to: "decimal" }, [WIDE, `9${WIDE}`, "1.005", "1.500", " 15e-2 "], [WIDE, null, null, "1.50", "0.15"]],
    [{ to: "integer", round: true }, ["2.5", "-0.4", "x", "1e3"], ["3", "0", null, "1000"]],
    [{ to: "number" }, ["0.1", "inf", "1e999", "1,5"], ["0.1", null, null, null]],
    [{ to: "boolean" }, ["Yes", "0", "2"], ["true", "false", null]],
    [
      { to: "date" },
      ["2024-2-29 10:30", "2023-02-29", "01/02/03", "epoch"],
      ["2024-02-29", null, null, null],
    ],
    [{ to: "timestamp", dates: "dmy" }, ["1.2.2024 10:30", "01/13/2024"], ["2024-02-01 10:30:00", null]],
  ])("cast %j", async (options, texts, digits) => {
    await given(
      texts.map((each) => `('${each}')`),
      "x",
    );
    expect(
      await digitsOf({ name: "x", steps: [{ kind: "cast", column: "x", misfits: "missing", ...options }] }),
    ).toEqual(digits);
  });
});

test("NaN and infinity count as missing", async () => {
  await given("(1::double), ('nan'::double), ('inf'::double), (null), (3)", "x");
  expect((await run({ kind: "pivot", names: "x" })).rows).toEqual([[1, 1, 3]]);
  expect((await run({ kind: "fill", column: "x", method: "mean" })).last).toEqual([1, 2, 2, 2, 3]);
  expect((await run({ kind: "bin", column: "x", label: "number" })).last).toEqual([1, null, null, null, 5]);
  expect((await run({ kind: "statistics", of: "all" })).rows[0].slice(2, 6)).toEqual([2, 3, 2, 2]);
});

describe("labels and refusals", () => {
  const sample = () =>
    engine.query(
      "t",
      "select range as n, (range * 3 / 10)::double as x, date '2024-02-28' + (n % 2)::integer as day, ['A', 'a', '', '../b'][n % 4 + 1] as word from range(600)",
    );

  test("names made of values are told apart, and bins are labelled plainly", async () => {
    await sample();
    expect((await run({ kind: "pivot", names: "word" })).names).toEqual(["blank", "../b", "A", "a_2"]);
    expect((await run({ kind: "pivot", names: "day" })).rows).toEqual([[300, 300]]);
    expect((await run({ kind: "split", by: ["word"] })).parts.map(({ name }) => name)).toEqual([
      "out.blank",
      "out.b",
      "out.A",
      "out.a_2",
    ]);
    const few = { kind: "limit", rows: 4 };
    expect((await run(few, { kind: "bin", column: "x", bins: 3 })).last).toEqual([
      "[0, 0.3)",
      "[0.3, 0.6)",
      "[0.6, 0.9]",
      "[0.6, 0.9]",
    ]);
    const later = { kind: "arithmetic", column: "day", operator: "plusDays", other: "n" };
    const days = await run(few, later, {
      kind: "arithmetic",
      column: "later",
      operator: "daysSince",
      other: "day",
    });
    expect(days.rows.at(-1).slice(-2)).toEqual(["2024-03-03", 3]);
  });

  test("the SQL shown gives the same table", async () => {
    const { sql, rows } = await run(
      { kind: "insert", values: [{ column: "n", value: 1 }] },
      { kind: "lag", column: "x", by: ["word"] },
      { kind: "pivot", by: ["day"], names: "word", function: "last", column: "x_lag1" },
    );
    await engine.query("again", sql);
    expect(await allRows("again")).toEqual(rows);
  });

  test.each([
    [{ kind: "split", by: ["n"] }, /600 tables, and the limit is 50/],
    [{ kind: "pivot", names: "n" }, /600 columns/],
    [{ kind: "cast", column: "x", to: "integer" }, /540 values did not fit: "0.3" in row 2,/],
    [{ kind: "cast", column: "day", to: "integer" }, /does not fit/],
    [{ kind: "bin", column: "x", method: "edges", edges: "2, 1" }, /must rise/],
    [{ kind: "bin", column: "x", method: "edges", edges: "1)--" }, /not a number/],
    [{ kind: "arithmetic", column: "x", with: "number", number: "1 from t" }, /not a number/],
    [{ kind: "across", columns: ["word"] }, /holds text/],
    [{ kind: "fill", column: "n", value: "2.5" }, /does not fit/],
    [{ kind: "insert", at: "row", row: 602, values: [{ column: "n", value: 1 }] }, /cannot be row 602/],
  ])("%j is refused", (step, message) => expect(run(step)).rejects.toThrow(message));
});

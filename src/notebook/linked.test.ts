import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { literal } from "../tables/sql/quote";
import { allRows } from "../tables/testing/engine";
import { notebookOf, runNotebook } from "./testing/notebooks";

/** A table from rows, with columns such as "id int". */
function table(name, columns, rows) {
  const typed = columns.split(", ").map((column) => /^(.*) (\w+)$/.exec(column).slice(1));
  const value = (each, at) => `${each === null ? "null" : literal(String(each))}::${typed[at][1]}`;
  const values = [typed.map(() => null), ...rows].map((row) => `(${row.map(value)})`);
  return {
    name,
    kind: "sql",
    query: `from (values ${values}) v(${typed.map(([column]) => column)}) offset 1`,
  };
}
const link = (table, column, to) => ({ kind: "foreign", table, columns: [column], to, toColumns: ["id"] });
const day = (number) =>
  number === null ? null : new Date(Date.UTC(2024, 0, number)).toISOString().slice(0, 10);

async function objectsOf({ output, error }, name = output.table?.name) {
  if (error) throw new Error(error);
  const { columns } = [output.table, ...(output.parts ?? [])].find((each) => each.name === name);
  return (await allRows(name)).map((row) =>
    Object.fromEntries(columns.map(({ name }, at) => [name, row[at]])),
  );
}

async function linked(tables, keys, times, fields) {
  const cells = [
    ...tables,
    { name: "k", kind: "keys", keys, times },
    { name: "wide", kind: "linked", keys: "k", ...fields },
  ];
  const { k, wide } = await runNotebook(notebookOf(cells));
  if (k.error) throw new Error(k.error);
  return { rows: await objectsOf(wide), ...wide.output };
}

const customers = table("customers", "id int, as_of date, region int", [
  [2, day(20), 1],
  [1, day(10), 1],
  [3, day(10), null],
  [4, null, 1],
]);
const regions = table("regions", "id int, name text", [[1, "North"]]);
const orders = table("orders", "id int, customer int, placed date, amount double, status text", [
  [1, 1, day(1), 0.1, "paid"],
  [2, 1, day(3), 0.2, "it's late"],
  [3, 1, day(9), null, "paid"],
  [4, 1, day(10), 100, "paid"],
  [5, 2, day(2), 5, "paid"],
  [6, 2, null, 7, "paid"],
  [7, 4, day(1), 9, "paid"],
  ...[8, 9, 10].map((id) => [id, null, day(1), 0, "paid"]),
]);
const lines = table("lines", "order_id int, product int, quantity int", [
  [1, 1, 2],
  [1, 2, 3],
  [4, 1, 50],
  [99, 1, 70],
]);
const products = table("products", "id int, price double", [
  [1, 10],
  [2, 30],
]);
const shop = [customers, regions, orders, lines, products];
const shopKeys = [
  link("customers", "region", "regions"),
  link("orders", "customer", "customers"),
  link("lines", "order_id", "orders"),
  link("lines", "product", "products"),
];
const shopTimes = { customers: "as_of", orders: "placed" };

describe("the linked cell", () => {
  test("keeps the rows in order, with their parents' columns and summaries of earlier rows", async () => {
    const { rows } = await linked(shop, shopKeys, shopTimes, { table: "customers", windows: [7] });
    expect(rows.map(({ id }) => id)).toEqual([2, 1, 3, 4]);
    expect(rows[1]).toMatchObject({
      regions_name: "North",
      orders_count: 3,
      orders_count_7d: 2,
      orders_days_since_last: 1,
      orders_days_since_first: 9,
      orders_amount_sum: 0.3,
      orders_amount_sum_7d: 0.2,
      orders_amount_mean: 0.15,
      orders_amount_min: 0.1,
      orders_amount_max: 0.2,
      orders_amount_last: 0.2,
      orders_status_last: "paid",
      orders_status_share_paid: 2 / 3,
      orders_status_share_it_s_late: 1 / 3,
      orders_lines_count: 2,
      orders_lines_quantity_sum: 5,
      orders_lines_products_price_mean: 20,
    });
    expect(rows[0]).toMatchObject({ orders_count: 1, orders_count_7d: 0, orders_amount_mean_7d: null });
    for (const row of rows.slice(2))
      expect(row).toMatchObject({ orders_count: 0, orders_amount_sum: 0, orders_amount_last: null });
  });

  test("gives an event the earlier values of its own columns, and never its own", async () => {
    const { rows } = await linked(shop, shopKeys, { orders: "placed" }, { table: "orders" });
    expect(rows.map((row) => row.customers_orders_amount_max)).toEqual([
      null,
      0.1,
      0.2,
      0.2,
      ...Array(6).fill(null),
    ]);
  });

  test("lets a line take its order's time", async () => {
    const { rows, notes } = await linked(shop, shopKeys, { orders: "placed" }, { table: "lines" });
    expect(rows.map((row) => row.products_lines_quantity_sum)).toEqual([0, 0, 2, 0]);
    expect(rows.map((row) => row.orders_customers_orders_count)).toEqual([0, 0, 3, 0]);
    expect(rows[0]).not.toHaveProperty("orders_amount");
    expect(notes[0]).toContain('No row is later than its row of "orders"');
  });

  test("shows a table without a time everything, warns, and hides the other rows of that table", async () => {
    const people = table("customers", "id int, region int, left_us boolean", [
      [1, 1, true],
      [2, 1, false],
    ]);
    const { rows, warnings } = await linked(
      [people, ...shop.slice(1)],
      shopKeys,
      { orders: "placed" },
      { table: "customers", windows: [2] },
    );
    expect(rows).toMatchObject([
      { orders_count: 4, orders_count_2d: 2, orders_amount_last: 100, orders_days_since_last: 0 },
      { orders_count: 2, orders_amount_last: 5, orders_days_since_last: 8 },
    ]);
    expect(Object.keys(rows[0]).filter((name) => name.includes("left_us"))).toEqual(["left_us"]);
    expect(warnings).toEqual([expect.stringContaining('"customers" has no time')]);
  });

  test.each([
    ["a day that is not over", "timestamp", "2024-01-05 15:00", "date", ["2024-01-04", "2024-01-05"], 1],
    [
      "an instant",
      "timestamp",
      "2024-01-05 15:00",
      "timestamp",
      ["2024-01-05 14:59:59.999999", "2024-01-05 15:00"],
      1,
    ],
    ["a year that is not over", "date", "2024-07-01", "int", [2022, 2023, 2024], 2],
    ["a year on its last day", "date", "2024-12-31", "int", [2024, 2025], 1],
    ["plain numbers", "double", 2.5, "int", [1, 2, 3], 2],
  ])("compares times: %s", async (_, type, cutoff, eventType, times, count) => {
    const tables = [
      table("a", `id int, t ${type}`, [[1, cutoff]]),
      table(
        "b",
        `a int, t ${eventType}`,
        times.map((time) => [1, time]),
      ),
    ];
    const { rows } = await linked(
      tables,
      [link("b", "a", "a")],
      { a: "t", b: "t" },
      { table: "a", windows: [1000] },
    );
    expect(
      Object.entries(rows[0]).flatMap(([name, value]) => (name.startsWith("b_count") ? value : [])),
    ).toEqual([count, count]);
  });

  test("refuses times that cannot be compared", async () => {
    const run = (times) => linked(shop, shopKeys, times, { table: "customers" });
    await expect(run({ customers: "as_of", orders: "id" })).rejects.toThrow("neither a date nor a year");
    await expect(run({ orders: "status" })).rejects.toThrow("Change its type to date");
    await expect(run({ orders: "plaecd" })).rejects.toThrow('no column "plaecd"');
  });

  test("takes a parent's date as an age, and only once it has come", async () => {
    const tables = [
      table("a", "id int, gone date", [[1, day(5)]]),
      table("b", "a int, t date", [
        [1, day(5)],
        [1, day(8)],
      ]),
    ];
    const { rows } = await linked(tables, [link("b", "a", "a")], { b: "t" }, { table: "b" });
    expect(rows.map((row) => row.a_days_since_gone)).toEqual([null, 3]);
  });

  test.each(["date '2020-06-01'", "2020"])("hides a parent's year until it is over: %s", async (time) => {
    const tables = [
      table("a", "id int, death_year int, pay_per_year int, gone date", [
        [1, 2019, 50000, "2030-01-01"],
        [2, 2020, 60000, null],
      ]),
      { name: "b", kind: "sql", query: `select range as a, ${time} as t from range(1, 3)` },
    ];
    const { rows } = await linked(tables, [link("b", "a", "a")], { b: "t" }, { table: "b" });
    expect(rows).toMatchObject([
      { a_death_year: 2019, a_pay_per_year: 50000 },
      { a_death_year: null, a_pay_per_year: 60000 },
    ]);
    expect(rows[0]).not.toHaveProperty("a_gone");
    expect(rows[0]).not.toHaveProperty("a_years_since_pay_per_year");
  });

  test("reads its own task's earlier answers, and no other task's", async () => {
    const task = (name, ...days) =>
      table(
        name,
        "customer int, t date, y int, split text",
        days.map((each) => [1, day(each), each, "train"]),
      );
    const { rows, notes } = await linked(
      [customers, task("mine", 1, 20), task("other", 19)],
      [link("mine", "customer", "customers"), link("other", "customer", "customers")],
      { mine: "t", other: "t" },
      { table: "mine" },
    );
    expect(rows[1].mine_y_last).toBe(1);
    expect(Object.keys(rows[1]).join()).not.toMatch(/other|_split/);
    expect(notes).toEqual([expect.stringContaining('"other" is left out')]);
  });

  test("adds up an amount that is part of a primary key", async () => {
    const keys = [...shopKeys, { kind: "primary", table: "lines", columns: ["order_id", "quantity"] }];
    const { rows } = await linked(shop, keys, shopTimes, { table: "customers" });
    expect(rows[1].orders_lines_quantity_sum).toBe(5);
  });

  test("warns when an unticked feature has lost its name", async () => {
    const without = ["orders_amount_max", "sales_amount_last"];
    const { warnings } = await linked(shop, shopKeys, shopTimes, { table: "customers", limit: 2, without });
    expect(warnings).toEqual([expect.stringContaining('called "sales_amount_last" any more')]);
  });

  test("copes with odd names, a repeated parent, and two links between the same tables", async () => {
    const tables = [
      table("accounts", 'id int, "_row" text, rowid int', [
        [1, "a", 7],
        [1, "b", 8],
        [2, "c", 9],
      ]),
      table("pay ments", '"from" int, "to" int, known date, "€ ""x""" double, place int', [
        [1, 2, day(1), 1e-15, 1],
        [2, 1, day(2), 3e-15, 2],
        [1, 2, day(3), 5e-15, 3],
      ]),
    ];
    const keys = [link("pay ments", "from", "accounts"), link("pay ments", "to", "accounts")];
    const { rows } = await linked(tables, keys, { "pay ments": "known" }, { table: "pay ments" });
    expect(rows.map((row) => row.accounts_from_row)).toEqual(["a", "c", "a"]);
    expect(rows[2]).toMatchObject({
      accounts_from_pay_ments_from_x_sum: 1e-15,
      accounts_from_pay_ments_to_x_sum: 3e-15,
    });
  });

  test("bounds its features, and leaves out those that are unticked", async () => {
    const fields = { table: "customers", limit: 5, without: ["orders_count"] };
    const { rows, linked: plan } = await linked(shop, shopKeys, shopTimes, fields);
    expect(plan.features).toHaveLength(5);
    expect(Object.keys(rows[0]).slice(3)).toEqual(
      plan.features.map(({ name }) => name).filter((name) => name !== "orders_count"),
    );
    expect(Object.keys(rows[0])).toHaveLength(7);
  });

  test("rows at or after a row's time change nothing in it", async () => {
    const NOW = 15;
    const id = fc.integer({ min: 1, max: 3 });
    const amount = fc.integer({ min: -1e6, max: 1e6 }).map((whole) => whole / 7);
    const eventsOf = (min, max) =>
      fc.array(
        fc.tuple(
          id,
          fc.integer({ min, max }),
          amount,
          fc.constantFrom("a", "b", null),
          fc.array(id, { maxLength: 2 }),
        ),
        { maxLength: 12 },
      );
    async function rowsWith(events, laterProducts, root) {
      const tables = [
        table("customers", "id int, as_of date", [
          [1, day(NOW)],
          [2, day(NOW)],
          [3, day(9)],
        ]),
        table(
          "orders",
          "id int, customer int, placed date, amount double, status text",
          events.map(([who, when, amount, status], at) => [at, who, day(when), amount, status]),
        ),
        table(
          "lines",
          "order_id int, product int",
          events.flatMap((event, at) => event[4].map((product) => [at, product])),
        ),
        table("products", "id int, since date, price double", [
          [1, day(1), 5],
          [2, day(6), 7],
          ...laterProducts.map((id) => [id, day(NOW), 9]),
        ]),
      ];
      const times = {
        customers: "as_of",
        orders: "placed",
        products: "since",
        lines: root === "orders" ? undefined : "",
      };
      return (await linked(tables, shopKeys.slice(1), times, { table: root })).rows;
    }
    const property = fc.asyncProperty(
      eventsOf(1, NOW - 1),
      eventsOf(NOW, 400),
      fc.array(id),
      async (past, future, products) => {
        // Nobody sees the future here, so even the choice of features stays.
        expect(await rowsWith([...past, ...future], products, "customers")).toEqual(
          await rowsWith(past, [], "customers"),
        );
        const [before, after] = [
          await rowsWith(past, [], "orders"),
          await rowsWith([...past, ...future], products, "orders"),
        ];
        const shared = (row, other) => Object.entries(row).filter(([name]) => name in other);
        for (const [at, row] of before.entries()) {
          expect(shared(row, after[at]).length).toBeGreaterThan(8);
          expect(Object.fromEntries(shared(after[at], row))).toEqual(
            Object.fromEntries(shared(row, after[at])),
          );
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 3, endOnFailure: true });
  });
});

describe("times in the keys", () => {
  const models = [
    { name: "wide", kind: "linked", keys: "k", table: "customers" },
    { name: "shaped", kind: "sql", query: "select id * 2 as y, orders_count from wide" },
    {
      name: "fit",
      kind: "model",
      table: "shaped",
      target: "y",
      task: "regression",
      model: "linear",
      validation: { kind: "none" },
    },
  ];
  const run = (times) =>
    runNotebook(notebookOf([...shop, { name: "k", kind: "keys", keys: shopKeys, times }, ...models]));

  test("are suggested, and every model warns until they are declared", async () => {
    const { k, fit } = await run(undefined);
    expect(k.output.keys.timeSuggestions).toEqual([{ table: "orders", column: "placed" }]);
    expect(fit.trained.report.warnings[0]).toContain(
      '"customers" and "orders" have dates but no declared time',
    );
    expect((await run({ customers: "as_of" })).fit.trained.report.warnings[0]).toContain(
      '"orders" has dates',
    );
    expect((await run(shopTimes)).fit.trained.report.warnings.join()).not.toContain("declared");
  });

  test("are asked of a table with years of its own, though it could take its parent's", async () => {
    const yearly = table("yearly", "customer int, year int", [[1, 2030]]);
    const keys = [...shopKeys, link("yearly", "customer", "customers")];
    const { k } = await runNotebook(
      notebookOf([...shop, yearly, { name: "k", kind: "keys", keys, times: shopTimes }]),
    );
    expect(k.output.warnings).toEqual([expect.stringContaining('"yearly" has dates')]);
  });

  test("are no birthdays, and no dates that are filled in later", async () => {
    const tables = [
      table("people", "id int, dob date, birthYear int", [[1, day(1), 1990]]),
      table("sales", "shippedDate date, dueDate date, orderDate date", [[day(3), day(4), day(1)]]),
      table("seasons", "yearID int", [[2020]]),
      table("cancellations", "signup date, cancelled_at date", [[day(1), day(9)]]),
      table("payments", "invoice_date date, paidDate date", [[day(1), day(9)]]),
    ];
    const { k } = await runNotebook(
      notebookOf([...tables, { name: "k", kind: "keys", tables: tables.map(({ name }) => name) }]),
    );
    expect(k.output.keys.timeSuggestions).toEqual([
      { table: "sales", column: "orderDate" },
      { table: "seasons", column: "yearID" },
      { table: "cancellations", column: "cancelled_at" },
      { table: "payments", column: "paidDate" },
    ]);
  });
});

describe("the question cell", () => {
  const events = table("sales", "who text, at_ date, paid double", [
    ["a", day(1), 1],
    ["a", day(11), 2],
    ["a", day(20), 4],
    ["b", day(21), 8],
    ["b", day(40), null],
    [null, day(30), 16],
  ]);
  const ask = async (fields, tables = [events], ...more) =>
    runNotebook(
      notebookOf([
        ...tables,
        { name: "q", kind: "question", table: "sales", for: "who", time: "at_", horizon: 10, ...fields },
        ...more,
      ]),
    );
  const answers = async (fields, tables) =>
    (await objectsOf((await ask(fields, tables)).q)).map(Object.values);

  test("draws past dates one horizon apart, with those known by then, and today's rows", async () => {
    expect(await answers({ measure: "sum", value: "paid" })).toEqual([
      ["a", day(11), 6, "train"],
      ["a", day(21), 0, "val"],
      ["a", day(31), 0, "test"],
      ["b", day(31), 0, "test"],
      ["a", day(41), null, null],
      ["b", day(41), null, null],
    ]);
    expect((await answers({ measure: "count" })).map((row) => row[2])).toEqual([2, 0, 0, 1, null, null]);
    expect((await answers({})).map((row) => row[2])).toEqual([true, false, false, true, null, null]);
  });

  test("can keep to the recently active, and to a stated today", async () => {
    expect((await answers({ active: 10, today: day(31) })).map((row) => row.slice(0, 2))).toEqual([
      ["a", day(11)],
      ["a", day(21)],
      ["b", day(31)],
    ]);
  });

  test("leaves out the last timestamp's day, which may not be over", async () => {
    const stamped = {
      ...events,
      query: `select * replace (at_ + interval 9 hour as at_) from (${events.query})`,
    };
    expect([...new Set((await answers({}, [stamped])).map((row) => row[1]))]).toEqual(
      [10, 20, 30, 41].map(day),
    );
  });

  test("counts years as steps, and months by the calendar", async () => {
    const seasons = table("sales", "who text, at_ int", [
      ["a", 2020],
      ["a", 2022],
    ]);
    expect(await answers({ horizon: 1 }, [seasons])).toEqual([
      ["a", 2021, false, "train"],
      ["a", 2022, true, "test"],
      ["a", 2023, null, null],
    ]);
    const long = table("sales", "who text, at_ date", [
      ["a", "2024-01-15"],
      ["a", "2024-03-30"],
    ]);
    expect((await answers({ horizon: 1, unit: "month" }, [long])).map((row) => row[1])).toEqual([
      "2024-01-31",
      "2024-02-29",
      "2024-03-31",
    ]);
  });

  test("says when the history is too short, or ends in a stray date", async () => {
    expect((await ask({ horizon: 30 })).q.error).toContain("too short");
    expect((await ask({ today: "2024-02-31" })).q.error).toContain("Write it as a date");
    const stray = { ...events, query: `from (${events.query}) union all select 'a', date '2099-01-01', 1` };
    expect((await ask({}, [stray])).q.output.warnings[0]).toContain("2099-01-01");
    const never = { ...stray, query: stray.query.replace("2099-01-01", "9999-12-31") };
    expect((await ask({}, [never])).q.error).toContain("after the year 2999");
  });

  test("links to a lone table of events, and gives today's rows their features", async () => {
    const { wide } = await ask({}, [events], { name: "wide", kind: "linked", keys: "q", table: "q" });
    expect(await objectsOf(wide, "wide.today")).toMatchObject([
      { who: "a", sales_count: 3, sales_days_since_last: 21, earlier_any_in_next_10_days_mean: 1 / 3 },
      { who: "b", sales_count: 2, sales_paid_sum: 8 },
    ]);
    expect((await objectsOf(wide))[0]).toMatchObject({
      sales_count: 1,
      earlier_any_in_next_10_days_last: null,
    });
  });

  test("refuses to step through dates that are written as numbers", async () => {
    const query = `select * replace (strftime(at_, '%Y%m%d')::int as at_) from (${events.query})`;
    expect((await ask({}, [{ ...events, query }])).q.error).toContain("Change their type to date");
  });

  test("may be called temp", async () => {
    const { wide } = await ask({ name: "temp" }, [events], {
      name: "wide",
      kind: "linked",
      keys: "temp",
      table: "temp",
    });
    expect((await objectsOf(wide)).at(-1).sales_count).toBe(2);
  });

  test("shows its answers to no other table, and to no other question", async () => {
    const { wide, wide2 } = await ask(
      {},
      [events],
      { name: "wide", kind: "linked", keys: "q", table: "sales" },
      { name: "q2", kind: "question", keys: "q", table: "sales", for: "who", horizon: 7 },
      { name: "wide2", kind: "linked", keys: "q2", table: "q2" },
    );
    for (const result of [wide, wide2]) {
      const names = Object.keys((await objectsOf(result))[0]).join();
      expect(names).toContain("sales_count");
      expect(names).not.toContain("next_10_days");
    }
  });

  test("gives today the features that a past date would get, when the events have times of day", async () => {
    const query =
      "select 'a' as who, timestamp '2024-01-01 09:00' + to_days(range::int) as at_ from range(60)";
    const { wide } = await ask({ horizon: 7 }, [{ ...events, query }], {
      name: "wide",
      kind: "linked",
      keys: "q",
      table: "q",
    });
    const [past, today] = (await objectsOf(wide)).slice(-2);
    const steady = Object.keys(past).filter((name) => /_mean|_\dd$/.test(name));
    expect(steady).toContain("earlier_any_in_next_7_days_mean");
    expect(steady.map((name) => today[name])).toEqual(steady.map((name) => past[name]));
  });

  test("takes in the other tables of its keys", async () => {
    const { wide } = await ask(
      {
        table: "lines",
        for: "product",
        time: undefined,
        horizon: 4,
        keys: "k",
        measure: "sum",
        value: "quantity",
      },
      [...shop, { name: "k", kind: "keys", keys: shopKeys, times: { orders: "placed" } }],
      { name: "wide", kind: "linked", keys: "q", table: "q" },
    );
    expect((await objectsOf(wide)).filter(({ product }) => product === 1)).toMatchObject([
      { as_of: day(3), quantity_in_next_4_days: 0, products_price: 10, lines_quantity_sum: 2 },
      { as_of: day(7), quantity_in_next_4_days: 50, lines_quantity_sum: 2 },
      { as_of: day(11), quantity_in_next_4_days: null, lines_quantity_sum: 52 },
    ]);
  });
});

import { csvOf, notebookOf, runNotebook } from "../../../notebook/testing/notebooks";
import { Random } from "../../../numeric/random";

const DAY = 864e5;
export const dayOf = (day) => new Date(Date.UTC(2023, 0, 1) + day * DAY).toISOString().slice(0, 10);

/**
 * Questions about customers, with every kind of time: dates, timestamps, years, one taken from a parent (an order's
 * lines), and one on a table that only links (views). `spend` is the sum of the 30 days before, plus noise.
 */
export function shopTables(seed = 1, customers = 24) {
  const random = new Random(seed);
  const some = (length, make) => Array.from({ length }, (_, at) => make(at));
  const orders = some(14 * customers, (order) => ({
    order,
    customer: random.below(customers),
    placed: `${dayOf(random.below(420))}T${10 + random.below(9)}:00:00`,
    amount: 1 + random.below(40),
  }));
  const asked = some(10 * customers, (at) => {
    const [customer, day] = [at % customers, 60 + 35 * Math.floor(at / customers)];
    const recent = orders.filter(
      (order) => order.customer === customer && order.placed >= dayOf(day - 30) && order.placed < dayOf(day),
    );
    return {
      customer,
      day: dayOf(day),
      spend: recent.reduce((sum, { amount }) => sum + amount, random.below(100) / 50),
      split: day < 270 ? "train" : day < 330 ? "val" : "test",
    };
  });
  return {
    customers: some(customers, (customer) => ({ customer, region: "abc"[customer % 3] })),
    products: some(5, (product) => ({ product, price: product * 1.5 })),
    orders,
    lines: some(400, () => ({
      order: random.below(orders.length),
      product: random.below(5),
      items: 1 + random.below(4),
    })),
    views: some(200, () => ({
      customer: random.below(customers),
      product: random.below(5),
      seen: dayOf(random.below(420)),
      seconds: random.below(50),
    })),
    reviews: some(3 * customers, (at) => ({
      customer: at % customers,
      year: 2022 + Math.floor(at / customers),
      grade: random.below(5),
    })),
    asked,
  };
}

const foreign = (table, column) => ({ kind: "foreign", table, columns: [column], to: `${column}s` });
const keys = [
  ...["customer", "product", "order"].map((column) => ({
    kind: "primary",
    table: `${column}s`,
    columns: [column],
  })),
  ...["orders", "views", "reviews", "asked"].map((table) => foreign(table, "customer")),
  ...["lines", "views"].map((table) => foreign(table, "product")),
  foreign("lines", "order"),
];
const TIMES = { orders: "placed", views: "seen", reviews: "year", asked: "day" };

/** Runs the graph "g" of such tables, and a net on it if one is given. */
export function runShop(tables, { net, graph, times = TIMES } = {}) {
  const cells = [
    ...Object.keys(tables).map((name) => ({ name, kind: "data", file: `${name}.csv` })),
    { name: "k", kind: "keys", keys, times },
    { name: "g", kind: "graph", source: { kind: "keys", keys: "k" }, ...graph },
    ...(net
      ? [{ name: "net", kind: "gnn", graph: "g", target: "spend", validation: { kind: "column" }, ...net }]
      : []),
  ];
  const files = Object.entries(tables).map(([name, rows]) => [`${name}.csv`, csvOf(rows)]);
  return runNotebook(notebookOf(cells, Object.fromEntries(files)));
}

/** The same tables as the runtime takes them. */
export function shopRows({ customers, products, orders, lines, views, reviews, asked }) {
  const byId = (rows, key) => rows.map((row) => ({ ...row, id: row[key] }));
  const toCustomers = (rows, key) =>
    rows.map((row, at) => ({ source: row[key] ?? at, target: row.customer }));
  const placed = new Map(orders.map((row) => [row.order, row.placed]));
  return {
    nodes: {
      customers: byId(customers, "customer"),
      products: byId(products, "product"),
      orders: byId(orders, "order"),
      reviews,
      asked,
    },
    edges: {
      "orders.customer": toCustomers(orders, "order"),
      "reviews.customer": toCustomers(reviews),
      "asked.customer": toCustomers(asked),
      lines: lines.map((row) => ({
        ...row,
        source: row.product,
        target: row.order,
        placed: placed.get(row.order),
      })),
      views: views.map((row) => ({ ...row, source: row.customer, target: row.product })),
    },
  };
}

// Each graph layer as its paper has it, on dense float64 matrices. It shares no code with the layers.

const range = (length) => Array.from({ length }, (_, at) => at);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const dot = (a, b) => sum(a.map((value, at) => value * b[at]));
const map = (a, change) => a.map((row, i) => row.map((value, j) => change(value, i, j)));

export const times = (a, b) =>
  a.map((row) => b[0].map((_, j) => sum(row.map((value, k) => value * b[k][j]))));
/** A matrix of one row is added to every row. */
export const plus = (...all) => map(all[0], (_, i, j) => sum(all.map((a) => (a[i] ?? a[0])[j])));
export const tanh = (a) => map(a, Math.tanh);
const relu = (a) => map(a, (value) => Math.max(0, value));
export const beside = (...all) => all[0].map((_, i) => all.flatMap((a) => a[i]));

export const REDUCE = {
  sum,
  add: sum,
  mean: (values) => sum(values) / values.length,
  max: (values) => Math.max(...values),
  min: (values) => Math.min(...values),
  mul: (values) => values.reduce((a, b) => a * b),
  softmax: (values) => dot(values, values.map(Math.exp)) / sum(values.map(Math.exp)),
};

/** `matrix[target][source]` sums `weightOf` over the edges between the two. */
function adjacency({ edges, sources, targets }, weightOf = () => 1) {
  const matrix = targets.map(() => sources.map(() => 0));
  for (const edge of edges) matrix[edge.to][edge.from] += weightOf(edge);
  return matrix;
}

const withDiagonal = (a, within, value) => map(a, (entry, i, j) => (within && i === j ? value : entry));
const rowMeans = (a) => map(a, (value, i) => value / (sum(a[i]) || 1));
const symmetric = (a) =>
  map(a, (value, i, j) => value && value / Math.sqrt(sum(a[i]) * sum(a.map((row) => row[j]))));

function gathered({ edges, targets }, messageOf, aggregate) {
  const width = messageOf(edges[0]).length;
  return targets.map((_, i) => {
    const messages = edges.filter(({ to }) => to === i).map(messageOf);
    return range(width).map((c) =>
      messages.length > 0 ? REDUCE[aggregate](messages.map((message) => message[c])) : 0,
    );
  });
}

function neighbours(relation, aggregate, weightOf) {
  const a = adjacency(relation, weightOf);
  if (aggregate === "sum" || aggregate === "mean")
    return times(aggregate === "sum" ? a : rowMeans(a), relation.sources);
  return gathered(relation, ({ from }) => relation.sources[from], aggregate);
}

const byWeight = ({ weight }) => weight;
const selfAnd = (r, w, others) =>
  plus(times(r.targets, w("self kernel")), times(others, w("neighbours kernel")), w("bias"));

/** From a relation (`sources`, `targets`, `edges`, `within`), its weights by name and the layer, to the targets' new vectors. */
export const REFERENCE = {
  gcn: (r, w) =>
    plus(
      times(symmetric(withDiagonal(adjacency(r, byWeight), r.within, 1)), times(r.sources, w("kernel"))),
      w("bias"),
    ),
  graphConv: (r, w, { aggregate }) => selfAnd(r, w, neighbours(r, aggregate, byWeight)),
  sage: (r, w, { aggregate }) => selfAnd(r, w, neighbours(r, aggregate)),
  heteroSage(r, w) {
    const others = plus(
      times(times(rowMeans(withDiagonal(adjacency(r), r.within, 0)), r.sources), w("neighbours kernel")),
      w("neighbours bias"),
    );
    return plus(
      times(beside(others, plus(times(r.targets, w("self kernel")), w("self bias"))), w("update kernel")),
      w("update bias"),
    );
  },
  gin(r, w) {
    const summed = plus(
      times(r.targets, w(r.within ? "hidden kernel" : "self kernel")),
      times(neighbours(r, "sum"), w("hidden kernel")),
    );
    return plus(times(relu(plus(summed, w("hidden bias"))), w("kernel")), w("bias"));
  },
  gat(r, w, { units, heads }) {
    const a = withDiagonal(adjacency(r), r.within, 1);
    const byHead = range(heads).map((head) => {
      const own = (matrix) => matrix.map((row) => row.slice(head * units, (head + 1) * units));
      const [sent, received] = [
        own(times(r.sources, w("kernel"))),
        own(times(r.targets, w(r.within ? "kernel" : "self kernel"))),
      ];
      const score = (i, j) =>
        dot(sent[j], own(w("source factors"))[0]) + dot(received[i], own(w("target factors"))[0]);
      return times(
        rowMeans(map(a, (count, i, j) => count * Math.exp(Math.max(score(i, j), 0.2 * score(i, j))))),
        sent,
      );
    });
    return plus(beside(...byHead), w("bias"));
  },
  message(r, w, { aggregate }) {
    const kernel = [...w("source kernel"), ...w("target kernel"), ...w("edge kernel")];
    const sent = ({ from, to, features }) =>
      relu(plus(times([[...r.sources[from], ...r.targets[to], ...features]], kernel), w("message bias")))[0];
    return plus(times(r.targets, w("self kernel")), gathered(r, sent, aggregate), w("bias"));
  },
  summary(r, w) {
    const kernel = [...w("source kernel"), ...w("edge kernel")];
    const sent = ({ from, features }) =>
      relu(plus(times([[...r.sources[from], ...features]], kernel), w("message bias")))[0];
    const total = gathered(r, (edge) => sent(edge).map((value) => value * edge.weight), "sum");
    const weights = gathered(r, ({ weight }) => [weight], "sum");
    return selfAnd(
      r,
      w,
      beside(
        map(total, (value, i) => value / (weights[i][0] || 1)),
        gathered(r, sent, "max"),
      ),
    );
  },
  propagate(r, _w, { message, aggregate }) {
    if (aggregate === "symmetric")
      return times(symmetric(withDiagonal(adjacency(r), r.within, 1)), r.sources);
    const messageOf = ({ from, to, weight, features }) => {
      const [xi, xj] = [r.targets[to], r.sources[from]];
      return {
        source: xj,
        target: xi,
        weighted: xj.map((value) => value * weight),
        edge: features,
        edgeProduct: xj.map((value, c) => value * features[c]),
        dot: [dot(xi, xj)],
        difference: xi.map((value, c) => value - xj[c]),
      }[message];
    };
    return gathered(r, messageOf, aggregate);
  },
};

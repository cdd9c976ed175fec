import { isHermitian, largestOf } from "../elimination";
import { isComplex, library, UNARY } from "../library";
import { mapValues, transpose } from "../products";
import {
  abs,
  compare,
  conj,
  convert,
  div,
  inexact,
  larger,
  magnitude,
  mul,
  re,
  real,
  smaller,
  sqrt,
  sub,
  tidy,
  total,
  type Scalar,
} from "../scalar";
import { entriesOf } from "../sparse";
import {
  arrayOf,
  at,
  build,
  countOf,
  dense,
  matrixOf,
  scalar,
  scalarOf,
  truth,
  vector,
  whole,
  type Value,
} from "../value";
import { axisOf, type Builtin, type Builtins } from "./kind";

const each =
  (change: (x: Scalar) => Scalar): Builtin =>
  ([a]) =>
    mapValues(a, change);
const storedIn = (a: Value) => (a.kind === "sparse" ? entriesOf(a) : dense(a).data);

/** `summarise` gets the stored values, and their count with the zeros that a sparse matrix leaves out. */
const summary =
  (summarise: (values: Scalar[], count: number) => Scalar): Builtin =>
  ([value, along]) => {
    if (!along) return scalar(summarise(storedIn(value), countOf(arrayOf(value).shape)));
    const axis = axisOf(value, along);
    const lines = value.kind === "sparse" && axis === 0 ? transpose(value) : value;
    if (lines.kind === "sparse")
      return vector(lines.rows.map((row) => summarise([...row.values()], lines.shape[1])));
    const a = dense(value);
    const length = a.shape[axis];
    const result = build(a.shape.with(axis, 1), (...place) =>
      summarise(
        Array.from({ length }, (_, i) => ((place[axis] = i), at(a, ...place))),
        length,
      ),
    );
    return { ...result, shape: a.shape.toSpliced(axis, 1) };
  };

const extreme = (better: typeof larger) =>
  summary((values, count) => values.reduce(better, values.length < count ? 0 : values[0]));

export const summaries: Builtins<"Summaries and checks"> = {
  sum: summary(total),
  mean: summary((values, count) => div(total(values), count)),
  std: summary((values, count) => {
    const mean = div(total(values), count);
    const square = (x: Scalar) => re(mul(sub(x, mean), conj(sub(x, mean))));
    return sqrt(div(total([...values.map(square), mul(count - values.length, square(0))]), count - 1));
  }),
  min: extreme(smaller),
  max: extreme(larger),
  isSquare([a]) {
    const { shape } = arrayOf(a);
    return truth(shape.length === 2 && shape[0] === shape[1]);
  },
  isSymmetric([a]) {
    if (a.kind !== "sparse") return truth(isHermitian(matrixOf(a)));
    const mirrors = (x: Scalar, i: number, j: number) =>
      magnitude(sub(x, conj(a.rows[j].get(i) ?? 0))) <= 100 * Number.EPSILON * magnitude(x);
    return truth(
      a.shape[0] === a.shape[1] && a.rows.every((row, i) => [...row].every(([j, x]) => mirrors(x, i, j))),
    );
  },
  isNonnegative: ([a]) => truth(storedIn(a).every((x) => compare(x, 0) >= 0)),
};

export const kinds: Builtins<"Kinds of number"> = {
  fraction: each((x) => convert(x, "fraction")),
  big: each((x) => convert(x, "big")),
  number: each((x) => convert(x, "double")),
  re: each(re),
  im: each((x) => (isComplex(x) ? x.im : 0)),
  conj: each(conj),
  arg: each((x) => (isComplex(x) ? Math.atan2(x.im, x.re) : Math.atan2(0, real(x)))),
};

const transcendental = Object.fromEntries(
  UNARY.map((name) => [name, each((x) => tidy(library[name](inexact(x))))]),
);

export const elements: Builtins<"Each element"> = {
  ...(transcendental as Record<(typeof UNARY)[number], Builtin>),
  abs: each(abs),
  round: ([a, decimals]) =>
    mapValues(a, (x) =>
      tidy(library.round(x, decimals ? Math.min(whole(decimals, 0), typeof x === "number" ? 15 : 1000) : 0)),
    ),
  floor: each((x) => (typeof x === "number" ? Math.floor(x) : tidy(library.floor(x)))),
  ceil: each((x) => (typeof x === "number" ? Math.ceil(x) : tidy(library.ceil(x)))),
  clean([a, threshold]) {
    const limit = threshold ? real(scalarOf(threshold)) : 1e-12 * largestOf(storedIn(a));
    return mapValues(a, (x) =>
      magnitude(x) <= limit ? 0 : isComplex(x) && Math.abs(x.im) <= limit ? x.re : x,
    );
  },
};

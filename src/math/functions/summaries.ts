import { isHermitian } from "../elimination";
import { transpose } from "../products";
import {
  compare,
  conj,
  div,
  larger,
  magnitude,
  mul,
  re,
  type Scalar,
  smaller,
  sqrt,
  sub,
  total,
} from "../scalar";
import { storedIn } from "../sparse";
import { arrayOf, at, build, countOf, dense, matrixOf, scalar, truth, vector } from "../value";
import { axisOf, type Builtin, type Builtins } from "./kind";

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

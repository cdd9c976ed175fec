import { asRow, pick, stack } from "../indexing";
import { mapValues, modeProduct, transpose } from "../products";
import { fail, isZero, real } from "../scalar";
import {
  arrayOf,
  at,
  build,
  checkSize,
  countOf,
  dense,
  describe,
  matrixOf,
  scalar,
  scalarOf,
  sizeText,
  vector,
  vectorOf,
  whole,
  type Dense,
} from "../value";
import { axisOf, type Builtins } from "./kind";

function permute(t: Dense, order: number[]): Dense {
  const [row, column, sheet] = [0, 1, 2].map((axis) => order.indexOf(axis));
  return build(
    order.map((axis) => t.shape[axis]),
    (...place) => at(t, place[row], place[column], place[sheet]),
  );
}

export const shapes: Builtins<"Shapes and tensors"> = {
  size([a, axis]) {
    const { shape } = arrayOf(a);
    return axis ? scalar(shape[axisOf(a, axis)]) : vector(shape.length > 0 ? shape : [1]);
  },
  reshape([a, ...sizes]) {
    const [{ data }, shape] = [dense(a), sizes.map((n) => whole(n))];
    if (countOf(shape) !== data.length) fail(`${data.length} values do not fill ${sizeText(shape)}.`);
    return { kind: "dense", shape, data };
  },
  flatten([value, axis]) {
    const t = dense(value);
    if (!axis) return vector(t.data);
    const last = axisOf(value, axis);
    const moved = permute(t, [...[...t.shape.keys()].filter((other) => other !== last), last]);
    return { ...moved, shape: [t.data.length / t.shape[last], t.shape[last]] };
  },
  transpose: ([a]) => transpose(a),
  except: ([positions]) => ({ kind: "except", positions: dense(positions) }),
  find: ([v]) => vector(vectorOf(v).flatMap((x, i) => (isZero(x) ? [] : [i + 1]))),
  tensor: (args) => stack(args.map(matrixOf), 2),
  permute([value, axes]) {
    const [t, order] = [dense(value), vectorOf(axes).map((axis) => real(axis) - 1)];
    if (order.length !== t.shape.length || t.shape.some((_, axis) => !order.includes(axis)))
      fail(`List each axis of ${describe(t)} once.`);
    return permute(t, order);
  },
  unfold([value, axis]) {
    const [t, first] = [dense(value), axisOf(value, axis)];
    const moved = permute(t, [first, ...[...t.shape.keys()].filter((other) => other !== first)]);
    return { ...moved, shape: [moved.shape[0], countOf(moved.shape.slice(1))] };
  },
  modeProduct: ([t, a, axis]) => modeProduct(dense(t), matrixOf(asRow(a)), axisOf(t, axis)),
  multilinear: ([t, ...matrices]) =>
    matrices.reduce<Dense>(
      (result, a, axis) => modeProduct(result, matrixOf(asRow(a)), axisOf(t, scalar(axis + 1))),
      dense(t),
    ),
  map([a, f, along]) {
    if (f.kind !== "function") return fail(`Expected a function such as x -> x^2, but got ${describe(f)}.`);
    if (!along) return mapValues(dense(a), (x) => scalarOf(f.call([scalar(x)])));
    const [t, axis] = [dense(a), axisOf(a, along)];
    const results = Array.from({ length: t.shape[axis] }, (_, i) => {
      const result = dense(f.call([pick(t, [...Array<undefined>(axis), scalar(i + 1)])]));
      checkSize([t.shape[axis], ...result.shape]);
      return result;
    });
    return stack(results, Math.min(axis, results[0].shape.length));
  },
};

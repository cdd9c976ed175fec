import { isComplex, library, UNARY } from "../library";
import { mapValues } from "../products";
import {
  abs,
  conj,
  convert,
  im,
  inexact,
  largestOf,
  magnitude,
  re,
  real,
  type Scalar,
  tidy,
} from "../scalar";
import { storedIn } from "../sparse";
import { scalarOf, whole } from "../value";
import type { Builtin, Builtins } from "./kind";

const each =
  (change: (x: Scalar) => Scalar): Builtin =>
  ([a]) =>
    mapValues(a, change);

export const kinds: Builtins<"Kinds of number"> = {
  fraction: each((x) => convert(x, "fraction")),
  big: each((x) => convert(x, "big")),
  number: each((x) => convert(x, "double")),
  re: each(re),
  im: each(im),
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

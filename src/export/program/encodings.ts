import { UNITS, type CalendarFeature } from "../../runtime/encodings/calendar";
import type { CategoryFeature } from "../../runtime/encodings/category";
import type { NumberFeature } from "../../runtime/encodings/number";
import { waysOf, type Feature } from "../../runtime/encodings/registry";
import { REACH } from "../../runtime/encodings/robust";
import type { ModelFile } from "../../runtime/format";
import { MISSING, UNKNOWN } from "../../runtime/trees/format";
import { calendarUnits } from "./calendar";
import {
  abs,
  add,
  among,
  choose,
  divide,
  elementsOf,
  equal,
  floor,
  greater,
  log,
  lookup,
  multiply,
  sin,
  sqrt,
  step,
  subtract,
  type Expr,
  type ModelColumn,
} from "./expr";
import { clamp, cos, log1p, sign, square } from "./functions";
import type { Input } from "./inputs";
import { placeIn, type Source } from "./levels";

const isMissing = (value: Expr) => equal(value, MISSING);

/** The inputs of `present`, where `source` is not missing. */
function numberInputs(part: NumberFeature, present: Expr, source?: Expr, rising?: Input["rising"]): Input[] {
  const orElse = (value: Expr, fill: number) =>
    source === undefined ? value : choose(isMissing(source), fill, value);
  const value = part.raw
    ? present === source
      ? present
      : orElse(present, MISSING)
    : divide(subtract(orElse(present, part.fill), part.center), part.scale);
  return [
    { value, rising: part.raw ? rising : undefined },
    ...(part.flagMissing ? [{ value: orElse(0, 1) }] : []),
  ];
}

function categoryInputs({ levels, rare, coded, shares }: CategoryFeature, place: Expr): Input[] {
  const count = levels.length + 1;
  if (coded) {
    const known = rare ? choose(equal(place, count), 0, place) : place;
    return [{ value: shares ? choose(equal(place, 0), UNKNOWN, known) : known, maxCode: levels.length }];
  }
  return levels.map((_, at) => {
    const [level, share] = [at + 1, shares?.[at] ?? 0];
    return {
      value: choose(equal(place, level), 1, choose(equal(place, 0), share, 0)),
      indicator: { place, level, share, count },
    };
  });
}

/** Some engines compute both sides of a choice, so arithmetic must not meet `MISSING`. */
const orZero = (value: Expr) => choose(isMissing(value), 0, value);

function calendarInputs({ trend, pieces }: CalendarFeature, time: Expr): Input[] {
  const units = calendarUnits(orZero(time));
  const inputs = pieces.flatMap(({ unit, form, part }) => {
    const { period, first, names = [] }: { period: number; first: number; names?: string[] } = UNITS[unit];
    if (part.kind === "category") {
      const places = [null, ...names].map((name) => part.levels.indexOf(name) + 1);
      return categoryInputs(part, lookup(choose(isMissing(time), 0, add(floor(units[unit]), 1)), places));
    }
    const angle = divide(multiply(2 * Math.PI, units[unit]), period);
    const value = form === "number" ? add(units[unit], first) : form === "sin" ? sin(angle) : cos(angle);
    return numberInputs(part, value, time);
  });
  return [...numberInputs(trend, time, time), ...inputs];
}

type Encoders = { [Way in Feature as Way["kind"]]: (way: Way, source: Source) => Input[] };

const encoders: Encoders = {
  number: (way, { value }) => numberInputs(way, value, value),
  robust({ median, spread, part }, { value }) {
    const z = clamp(divide(subtract(orZero(value), median), spread), -1e100, 1e100);
    const clipped = add(median, divide(multiply(spread, z), sqrt(add(1, square(divide(z, REACH))))));
    const clip = (z: number) => median + (spread * z) / Math.hypot(1, z / REACH);
    return numberInputs(part, clipped, value, { raw: value, apply: (x) => clip((x - median) / spread) });
  },
  log({ least, part }, { value }) {
    if (least > 0) {
      const positive = choose(greater(value, 0), value, least);
      const raw = choose(isMissing(value), MISSING, positive);
      return numberInputs(part, log(positive), value, { raw, apply: (x) => Math.log(Math.max(x, 0)) });
    }
    const x = orZero(value);
    const apply = (x: number) => Math.sign(x) * Math.log1p(Math.abs(x));
    return numberInputs(part, multiply(sign(x), log1p(abs(x))), value, { raw: value, apply });
  },
  calendar: (way, { value }) => calendarInputs(way, value),
  category: (way, source) => categoryInputs(way, placeIn(source, way.levels, way.rare)),
  targetMean({ levels, tables, parts }, source) {
    const place = placeIn(source, levels);
    return parts.flatMap((part, at) => {
      const found = lookup(place, [MISSING, ...tables[at]]);
      return numberInputs(part, found, found);
    });
  },
  words({ terms, idf, scores, parts }, { column }) {
    const weights = scores.map((score) => score.weights);
    const sums = step(
      { op: "terms", column, vocabulary: { terms, idf }, scores: weights },
      [],
      scores.length,
    );
    const length = step({ op: "length", column });
    const rising = { raw: length, apply: (x: number) => Math.log1p(Math.max(x, -1)) };
    return [
      ...elementsOf(sums).flatMap((sum, at) =>
        numberInputs(parts[at], add(scores[at].intercept, terms.length > 0 ? sum : 0)),
      ),
      ...numberInputs(parts.at(-1)!, log(add(1, length)), undefined, rising),
    ];
  },
  wordCounts: ({ terms, idf }, { column }) =>
    elementsOf(step({ op: "terms", column, vocabulary: { terms, idf } }, [], terms.length)).map((value) => ({
      value,
    })),
};

function sourceOf(feature: Feature, { reading }: ModelFile): Source {
  const { name, type } = feature;
  const own = reading?.columns.find((each) => each.name === name);
  const missing = reading && (own?.missing ?? []);
  const column: ModelColumn = { name, type, missing, isSpelled: own?.decimal === "," || own?.unit === "%" };
  const read = step({ op: "number", column });
  // A word for missing may itself be a number.
  const codes = [...(own?.missingCodes ?? []), ...(missing ?? []).filter((word) => String(+word) === word)]
    .map(Number)
    .filter(Number.isFinite);
  const value = choose(among(read, codes), MISSING, read);
  return { column, value, isLoose: reading !== undefined && "levels" in feature };
}

/** What `runtime/encode` gives for a row, and the columns that it comes from. */
export function encodeInputs(model: ModelFile): { columns: ModelColumn[]; inputs: Input[] } {
  const sources = model.features.map((feature) => sourceOf(feature, model));
  const inputs = model.features.flatMap((feature, at) =>
    waysOf(feature).flatMap((way) => encoders[way.kind](way as never, sources[at])),
  );
  return { columns: sources.map(({ column }) => column), inputs };
}

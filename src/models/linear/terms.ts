import { sum } from "../../numeric/summary";
import { dot, range } from "../../numeric/vectors";
import { inputWidth, partsOf } from "../../runtime/encode";
import { partWidth, termNames } from "../../runtime/encodings/parts";
import { InputError, plural, quotedList } from "../../runtime/errors";
import type { CategoryFeature, NumberFeature } from "../../runtime/format";
import type { OrthogonalBasis } from "../../runtime/linear/format";
import { orthogonalBasis } from "./orthogonal";
import { firstInputs, type Sample } from "./sample";
import type { DesignParams } from "./schema";

const MAX_COLUMNS = 1000;

/** A column of the design: the product of some encoded inputs. */
export interface DesignColumn {
  name: string;
  inputs: number[];
}

/** What selection takes or leaves whole, such as all the levels of a category. */
export interface Term {
  name: string;
  columns: DesignColumn[];
  /** A feature as it is, not a power or a product. */
  plain?: boolean;
}

function countDistinct(values: Float64Array, most: number): number {
  const seen = new Set<number>();
  for (let at = 0; at < values.length && seen.size < most; at++) seen.add(values[at]);
  return seen.size;
}

function checkWidth(width: number) {
  if (width > MAX_COLUMNS) {
    throw new InputError(
      `These features and settings make ${plural(width, "column")}, and a regression takes at most ${MAX_COLUMNS.toLocaleString("en-US")}. Choose fewer features, or fewer powers and cross terms.`,
    );
  }
}

export function buildTerms(
  params: DesignParams,
  sample: Sample,
): { terms: Term[]; bases: OrthogonalBasis[] } {
  const { features, notes } = sample;
  const terms: Term[] = [];
  const bases: OrthogonalBasis[] = [];
  let nextInput = inputWidth(features);
  let needsConstant = !params.intercept;

  /**
   * Each of these adds a part's terms, and returns what cross terms are made of. Only a feature's first part has powers,
   * and with it comes the feature's `index`.
   */
  function addNumber(feature: NumberFeature, input: number, index?: number): DesignColumn[] {
    const { name } = feature;
    let powers = range(index === undefined ? 1 : params.degree, 1).map((power) => ({
      name: power === 1 ? name : `${name}^${power}`,
      inputs: Array<number>(power).fill(input),
    }));
    if (index !== undefined && (params.degree > 1 || params.orthogonal)) {
      const x = firstInputs(sample, index);
      const distinct = countDistinct(x, params.degree + 2);
      const degree = Math.min(params.degree, distinct - 1);
      if (distinct <= 2 && (params.intercept || x.includes(0))) powers.length = 1;
      else if (params.orthogonal && degree > 0) {
        if (degree < params.degree)
          notes.push(`"${name}" has ${distinct} different values, so its degree is ${degree}.`);
        bases.push(orthogonalBasis(input, x, degree));
        powers = range(degree, 1).map((power) => ({ name: `P${power}(${name})`, inputs: [nextInput++] }));
      }
    }
    const flag = feature.flagMissing ? [{ name: termNames(feature)[1], inputs: [input + 1] }] : [];
    terms.push({ name: powers[0].name, columns: [powers[0], ...flag], plain: true });
    terms.push(...powers.slice(1).map((power) => ({ name: power.name, columns: [power] })));
    return [powers[0]];
  }

  function addCategory(feature: CategoryFeature, input: number): DesignColumn[] {
    const { name, levels, rare } = feature;
    const all = termNames(feature).map((term, at) => ({ name: term, inputs: [input + at] }));
    if (rare)
      notes.push(
        `The ${levels.length} commonest values of "${name}" have terms. The rarer ones together are its base.`,
      );
    const contrasts = rare || params.everyLevel || all.length === 1 ? all : all.slice(1);
    terms.push({ name, columns: needsConstant ? all : contrasts, plain: true });
    needsConstant = false;
    return contrasts;
  }

  let offset = 0;
  const parts = partsOf(features);
  const factors = features.flatMap((feature, index) =>
    partsOf([feature]).map((part, at) => {
      const input = (offset += partWidth(part)) - partWidth(part);
      return part.kind === "number"
        ? addNumber(part, input, at === 0 ? index : undefined)
        : addCategory(part, input);
    }),
  );
  // Counted before they are listed, as there may be millions.
  const widths = factors.map(({ length }) => length);
  const crossed = params.cross ? (sum(widths) ** 2 - dot(widths, widths)) / 2 : 0;
  checkWidth(terms.flatMap((term) => term.columns).length + crossed);
  const pairs = params.cross
    ? factors.flatMap((_, a) => range(factors.length - a - 1, a + 1).map((b) => [a, b]))
    : [];
  for (const [a, b] of pairs) {
    terms.push({
      name: `${parts[a].name}:${parts[b].name}`,
      columns: factors[a].flatMap((left) =>
        factors[b].map((right) => ({
          name: `${left.name}:${right.name}`,
          inputs: [...left.inputs, ...right.inputs],
        })),
      ),
    });
  }
  const filled = parts
    .filter((feature) => feature.kind === "number" && feature.flagMissing)
    .map(({ name }) => name);
  if (filled.length > 0)
    notes.push(
      `Gaps in ${quotedList(filled)} are filled with the mean, and an "is missing" term takes up the difference.`,
    );
  return { terms, bases };
}

import { momentsAt, sum } from "../../numeric/summary";
import { range } from "../../numeric/vectors";
import { categoriesOf } from "../../runtime/coerce";
import type { Column, NumericColumn } from "../../runtime/column";
import { isMoment } from "../../runtime/reading/format";
import type { Space } from "./space";
import type { ClusterJob, ClusterSummary, Trait } from "./types";

/** In standard deviations: a smaller difference from the other rows is not worth a word, and a larger one is called "very". */
const DIFFERENCE = { least: 0.45, very: 1.5 };
const MAX_TRAITS = 4;
const MAX_WORDS = 3;

/** A trait with its wording. `strength` is 0 for one that would say nothing. */
interface Worded extends Trait {
  phrase: string;
  evidence: string;
  strength: number;
}

interface Groups {
  labels: Int32Array;
  sizes: Int32Array;
}

const percent = (share: number) => `${Math.round(100 * share)}%`;

/** With enough digits to show a thirtieth of a standard deviation. */
function writeMean(value: number, type: Column["type"], deviation: number): string {
  if (!Number.isFinite(value)) return "–";
  if (isMoment(type))
    return new Date(value)
      .toISOString()
      .slice(0, deviation < 2 * 86_400_000 ? 16 : 10)
      .replace("T", " ");
  const digits = Math.min(20, Math.max(0, Math.ceil(Math.log10(30 / (deviation || 1)))));
  return value.toLocaleString("en-US", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    useGrouping: Math.abs(value) >= 1e4,
  });
}

function numberTraits({ name, type, values }: NumericColumn, { labels, sizes }: Groups): Worded[][] {
  const [means, counts] = [new Float64Array(sizes.length), new Float64Array(sizes.length)];
  const { mean: overall, deviation } = momentsAt(
    values,
    labels.map((_, row) => row),
  );
  for (let row = 0; row < values.length; row++)
    if (Number.isFinite(values[row]))
      means[labels[row]] += (values[row] - means[labels[row]]) / ++counts[labels[row]];
  return range(sizes.length).map((cluster) => {
    const mean = counts[cluster] > 0 ? means[cluster] : NaN;
    const difference = (mean - overall) / deviation || 0;
    const [low, high] = isMoment(type) ? ["early", "late"] : ["low", "high"];
    const strength = Math.abs(difference);
    const shown = [mean, overall].map((value) => writeMean(value, type, deviation));
    const phrase = `${strength >= DIFFERENCE.very ? "very " : ""}${difference > 0 ? high : low} ${name}`;
    const evidence = `${name} ${shown[0]} (all: ${shown[1]})`;
    return [{ column: name, mean, overall, difference, shown, phrase, evidence, strength }];
  });
}

function shareTrait(column: string, level: string, mean: number, overall: number) {
  const difference = (mean - overall) / Math.sqrt(overall * (1 - overall)) || 0;
  return { column, level, mean, overall, difference, shown: [percent(mean), percent(overall)] };
}

function levelTraits(
  column: Column,
  kept: (string | null)[] | undefined,
  { labels, sizes }: Groups,
): Worded[][] {
  const { codes, levels } = categoriesOf(column);
  const places = new Map((kept ?? levels).map((level, place) => [level, place]));
  const placeOf = levels.map((level) => places.get(level) ?? -1);
  const counts = [...places].map(() => new Int32Array(sizes.length));
  for (let row = 0; row < codes.length; row++)
    if (codes[row] >= 0 && placeOf[codes[row]] >= 0) counts[placeOf[codes[row]]][labels[row]]++;
  return range(sizes.length).map((cluster) =>
    [...places].map(([level, place]) => {
      const overall = sum(counts[place]) / codes.length;
      const trait = shareTrait(column.name, String(level), counts[place][cluster] / sizes[cluster], overall);
      const { mean, difference, shown } = trait;
      const common = mean === 1 ? "always" : mean >= 0.6 ? "mostly" : "often";
      const rare = mean === 0 ? "never" : "seldom";
      // A level that is common in a cluster describes it better than one that is rare there, so the rare one counts for
      // less.
      const strength = difference > 0 ? (mean >= 0.25 ? difference : 0) : mean <= 0.2 ? -0.6 * difference : 0;
      const phrase = `${column.name} is ${difference > 0 ? common : rare} ${level}`;
      return {
        ...trait,
        phrase,
        evidence: `${column.name} ${level} ${shown[0]} (all: ${shown[1]})`,
        strength,
      };
    }),
  );
}

function wordTraits(space: Space, feature: number, terms: string[], { labels, sizes }: Groups): Worded[][] {
  const { rows, width, values, axes, features } = space;
  const first = axes.findIndex((axis) => axis.feature === feature);
  const counts = terms.map(() => new Int32Array(sizes.length));
  for (let row = 0; row < rows; row++)
    for (let at = 0; at < terms.length; at++) if (values[row * width + first + at]) counts[at][labels[row]]++;
  const { name } = features[feature];
  const totals = counts.map(sum);
  const traitOf = (cluster: number, at: number) =>
    shareTrait(name, terms[at], counts[at][cluster] / sizes[cluster], totals[at] / rows);
  const telling = range(sizes.length).flatMap((cluster) => {
    const excess = totals.map((total, at) => counts[at][cluster] / sizes[cluster] - total / rows);
    return range(terms.length)
      .sort((a, b) => excess[b] - excess[a])
      .slice(0, MAX_WORDS);
  });
  return range(sizes.length).map((cluster) =>
    [...new Set(telling)]
      .map((at) => traitOf(cluster, at))
      .map((trait) => ({
        ...trait,
        phrase: `“${trait.level}” in ${name}`,
        evidence: `“${trait.level}” ${trait.shown[0]} (all: ${trait.shown[1]})`,
        strength: trait.difference,
      })),
  );
}

/** What sets each cluster apart from all rows, in the columns' own units. */
export function describeClusters(
  space: Space,
  { columns, features: planned }: ClusterJob,
  groups: Groups,
): Omit<ClusterSummary, "silhouette">[] {
  const byFeature = space.features.map((feature, at) => {
    const column = columns[at];
    if (feature.kind === "wordCounts") return wordTraits(space, at, feature.terms, groups);
    if (feature.kind === "category") return levelTraits(column, feature.levels, groups);
    const isTwoValued = planned[at].distinct === 2 && !isMoment(column.type);
    return isTwoValued
      ? levelTraits(column, undefined, groups)
      : numberTraits(column as NumericColumn, groups);
  });
  return Array.from(groups.sizes, (rows, cluster) => {
    // A large cluster pulls the mean of all rows towards its own, which hides how it differs from the rest.
    const least = DIFFERENCE.least * Math.max(0.5, 1 - rows / space.rows);
    const strongest = (traits: Worded[], most: number) =>
      traits
        .filter(({ strength }) => strength >= least)
        .sort((a, b) => b.strength - a.strength)
        .slice(0, most);
    const telling = strongest(
      byFeature.flatMap((own, at) =>
        strongest(own[cluster], space.features[at].kind === "wordCounts" ? MAX_WORDS : 1),
      ),
      MAX_TRAITS,
    );
    return {
      rows,
      description: telling.map(({ phrase }) => phrase).join(", ") || "near the average in every column",
      evidence: telling.map(({ evidence }) => evidence),
      traits: byFeature.flatMap((own) =>
        own[cluster].map(({ phrase, evidence, strength, ...trait }) => trait),
      ),
    };
  });
}

import { columnLength, textColumn, valueAt, type Column, type Value } from "../column";
import { waysOf, type Feature } from "../encodings/registry";
import type { ModelFile, Target } from "../format";
import type { Explained } from "./explain";
import { tellingTerms, termWeights } from "./words";

const MAX_TEXT_LENGTH = 40;
/** A contribution below this share of the row's greatest is not given as a reason. */
const MIN_SHARE = 0.01;

const threeDigits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

function writtenOut(value: Value): string {
  if (typeof value === "number")
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
  const text = String(value ?? "missing");
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
}

/** Says what a row has in one column: its value, or for free text the words that push in the direction of `sign`. */
export function factWriter(feature: Feature, target: Target) {
  const words = waysOf(feature).find((way) => way.kind === "words");
  const weights = new Map<number, number[] | undefined>();
  return (value: Value, label: number, sign: number) => {
    if (words && !weights.has(label)) weights.set(label, termWeights(words, target, label));
    const own = weights.get(label);
    const terms = words && own ? tellingTerms(words, own, String(value ?? ""), sign) : [];
    return terms.length > 0
      ? `${feature.name} has ${terms.map((term) => `“${term}”`).join(", ")}`
      : `${feature.name} is ${writtenOut(value)}`;
  };
}

function effectOf(target: Target, label: number, amount: number): string {
  if (target.kind === "number")
    return `${amount > 0 ? "raises" : "lowers"} ${target.name} by ${threeDigits.format(Math.abs(amount))}`;
  const points = Number((100 * amount).toPrecision(2));
  return `makes ${target.labels[label]} likelier by ${points} point${points === 1 ? "" : "s"}`;
}

/**
 * `reason_1` to `reason_COUNT`, in plain words: the columns that move a number most, or that speak most for the
 * predicted class. Several targets put their names in between.
 */
export function reasonColumns(
  { features }: ModelFile,
  columns: Column[],
  explained: Explained[],
  count: number,
) {
  return explained.flatMap(({ target, classes, amounts }): Column[] => {
    const facts = features.map((feature) => factWriter(feature, target));
    const texts = Array.from({ length: Math.min(count, features.length) }, () =>
      Array<string | null>(columnLength(columns[0])).fill(null),
    );
    classes.forEach((label, row) => {
      const own = amounts.subarray(row * (features.length + 1) + 1, (row + 1) * (features.length + 1));
      const sizes = target.kind === "number" ? own.map(Math.abs) : own;
      const ranked = [...own.keys()].sort((a, b) => sizes[b] - sizes[a]);
      ranked.slice(0, count).forEach((at, place) => {
        if (!(sizes[at] > Math.max(0, MIN_SHARE * sizes[ranked[0]]))) return;
        const fact = facts[at](valueAt(columns[at], row), label, Math.sign(own[at]));
        texts[place][row] = `${fact}: ${effectOf(target, label, own[at])}`;
      });
    });
    const prefix = explained.length > 1 ? `reason_${target.name}` : "reason";
    return texts.map((reasons, place) => textColumn(`${prefix}_${place + 1}`, reasons));
  });
}

import { isCalendar } from "../keys/times";
import { uniqueName } from "../sql/unique-name";
import type { History } from "./paths";
import { hasFewLevels, type Attribute, type HistorySurvey } from "./survey";
import type { Window } from "./windows";

const MAX_VALUE_LETTERS = 24;

export type Summary =
  "count" | "sinceLast" | "sinceFirst" | "sum" | "mean" | "min" | "max" | "last" | "share";

export interface Feature {
  name: string;
  /** What it is, as a phrase. */
  about: string;
  /** The lowest are kept when there are too many. */
  rank: number;
  /** Left out for a parent's column. */
  history?: History;
  summary?: Summary;
  column?: Attribute & { largest?: number };
  /** Set where a parent's year is taken as the years since. */
  asYears?: boolean;
  /** The category whose share it is. */
  value?: string;
  window?: Window;
}

const nameOf = (...words: (string | undefined)[]) =>
  words.flatMap((word) => word?.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("_");

/** A parent's date becomes an age where rows have dates, since tomorrow's dates are all new to a model. */
export const isAge = (column: Attribute, hasDates: boolean) => hasDates && isCalendar(column.type);

export function parentFeatures(columns: Attribute[], hasDates: boolean): Feature[] {
  return columns.flatMap((column): Feature[] => {
    const { visit, name } = column;
    const rank =
      (visit.steps - 1) / 2 + columns.filter((other) => other.visit === visit).indexOf(column) / 50;
    const about = `"${name}" of its row in "${visit.table.name}"`;
    if (isAge(column, hasDates))
      return [
        { name: nameOf(visit.label, "days_since", name), about: `Days since the ${about}`, rank, column },
      ];
    const plain = { name: nameOf(visit.label, name), about: `The ${about}`, rank, column };
    if (!hasDates || !column.isYear) return [plain];
    const since = { name: nameOf(visit.label, "years_since", name), about: `Years since the ${about}` };
    return [plain, { ...plain, ...since, asYears: true }];
  });
}

/** Ranks come from the kind of summary and the distance of its table alone: no target is looked at. */
export function historyFeatures(
  history: History,
  survey: HistorySurvey,
  windows: Window[],
  calendar: boolean,
) {
  const { label, owner, events } = history;
  const isTimed = history.timed.length > 0;
  const distance = Math.max(0, owner.steps - 1) + events.steps / 2;
  const rows = `rows of "${events.table.name}"${owner.from ? ` with the same "${owner.from.link.fromColumns.join(", ")}"` : ""}`;
  const features: Feature[] = [];

  function add(summary: Summary, words: string, about: string, rank: number, more: Partial<Feature> = {}) {
    const { column, window } = more;
    const lookup = column && column.visit !== events ? column.visit : undefined;
    features.push({
      name: nameOf(label, lookup?.label, column?.name, words, window?.suffix),
      about: `${about} ${rows}${window ? `, in the last ${window.words}` : ""}`,
      rank: rank + distance + (lookup ? 1.5 * (lookup.steps - events.steps) : 0),
      history,
      summary,
      ...more,
    });
  }

  for (const window of [undefined, ...windows]) add("count", "count", "The number of", 0, { window });
  if (isTimed) {
    const unit = calendar ? "days" : "time";
    add("sinceLast", `${unit}_since_last`, `The ${unit} since the last of the`, 0);
    add("sinceFirst", `${unit}_since_first`, `The ${unit} since the first of the`, 0);
  }
  for (const [at, column] of survey.numbers.entries()) {
    const put = (summary: Summary, word: string, rank: number, window?: Window) =>
      add(summary, summary, `The ${word} "${column.name}" of the`, rank + at / 50, { column, window });
    if (isTimed) put("last", "latest", 1);
    for (const window of [undefined, ...windows])
      put("mean", "mean", window && window !== windows[1] ? 2 : 1, window);
    for (const window of [undefined, ...windows])
      put("sum", "total", window && window !== windows[0] ? 2.5 : 2, window);
    if (column.type === "boolean") continue;
    put("min", "lowest", 2.25);
    put("max", "highest", 2.25);
  }
  for (const [at, column] of survey.categories.entries()) {
    if (isTimed && column.type === "text" && hasFewLevels(column))
      add("last", "last", `The latest "${column.name}" of the`, 1 + at / 50, { column });
    for (const value of column.common) {
      const words = `share_${nameOf(value).slice(0, MAX_VALUE_LETTERS) || "of"}`;
      for (const window of [undefined, ...windows.slice(1)])
        add(
          "share",
          words,
          `The share with "${column.name}" = "${value}" of the`,
          (window ? 2.4 : 1.2) + at / 50,
          {
            column,
            value,
            window,
          },
        );
    }
  }
  return features;
}

/** The `limit` first by rank, in their own order, under names that are free. */
export function bestFeatures(features: Feature[], limit: number, taken: string[]): Feature[] {
  const kept = new Set(features.toSorted((a, b) => a.rank - b.rank).slice(0, limit));
  const names = [...taken];
  return features
    .filter((feature) => kept.has(feature))
    .map((feature) => {
      names.push(uniqueName(feature.name || "feature", names));
      return { ...feature, name: names.at(-1)! };
    });
}

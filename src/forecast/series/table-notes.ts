import { sum } from "../../numeric/summary";
import { plural } from "../../runtime/errors";
import type { ForecastJob } from "../types";
import type { Series } from "./prepare";
import { namesAmount } from "./value-names";

const GATHERED = { sum: "Added up", mean: "Averaged", last: "Took the latest of" };

/** What `every` did to the table. */
export function gatheringNotes({ every, repeats = "mean" }: ForecastJob, all: Series[]): string[] {
  if (!every || all.length === 0) return [];
  const cutsAt = (side: "start" | "end", what: string) => {
    const notes = all.flatMap(({ cuts }) => cuts[side] ?? []);
    const distinct = [...new Set(notes)];
    const isOfAll = distinct.length === 1 && notes.length > all.length / 2;
    return isOfAll || notes.length === 0
      ? distinct
      : [`Left out the ${what}, in ${plural(notes.length, "series", "series")}.`];
  };
  const rows = plural(sum(all.map(({ rows }) => rows.used)), "row");
  return [
    `${GATHERED[repeats]} ${rows} by ${every}${every === "week" ? ", from Monday to Sunday" : ""}.`,
    ...cutsAt("start", `first ${every}, inside which the rows begin`),
    ...cutsAt("end", `last ${every}, which is not over`),
  ];
}

/**
 * Warns that rows were averaged without the user choosing so: `repeats` was left out, or a saved notebook wrote out
 * that default.
 */
export function averagingWarning({ every, repeats, value }: ForecastJob, all: Series[]): string | undefined {
  const repeated = sum(all.map(({ rows }) => rows.repeated));
  const isInDoubt = !repeats || (repeats === "mean" && !every && namesAmount(value));
  if (repeated === 0 || !isInDoubt) return undefined;
  return `Rows of the same ${every ?? "time"} were averaged (${plural(repeated, "repeat")}), so this forecasts the average "${value}" of a row, not the total. For sales and other amounts, add them up ("repeats": "sum").`;
}

/**
 * Warns that the totals of periods without rows were filled in without the user choosing so, because `gaps` was left
 * out.
 */
export function fillingWarning({ every, repeats, gaps }: ForecastJob, all: Series[]): string | undefined {
  const filled = sum(all.map(({ isFilled }) => sum(isFilled)));
  if (!every || repeats !== "sum" || gaps || filled === 0) return undefined;
  return `Filled in the total of ${plural(filled, every)} without a value. If nothing was sold then, the forecast is too high: count gaps as zero ("gaps": "zero").`;
}

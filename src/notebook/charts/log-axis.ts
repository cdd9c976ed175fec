import { InputError, plural } from "../../runtime/errors";
import type { ColumnProfile } from "../../tables/types";
import type { Axis, Series } from "./data";
import { numberSql, type Source } from "./source";

export const logged = (axis: Axis, log: boolean | undefined): Axis =>
  log ? { ...axis, scale: "log" } : axis;

const nothingAboveZero = (name: string) =>
  new InputError(
    `"${name}" has no value above zero, so it cannot go on a log axis. Turn that off in Options.`,
  );

/** Leaves out, with a note, the rows that a log axis of `column` has no place for. */
export async function rowsAboveZero(source: Source, column: ColumnProfile): Promise<Source> {
  if (!(column.max! > 0)) throw nothingAboveZero(column.name);
  const kept = await source.without(`coalesce(${numberSql(column)} <= 0, false)`);
  const lost = source.rowCount - kept.rowCount;
  if (lost > 0)
    source.notes.push(
      `Left out of the log axis: ${plural(lost, "row")} with "${column.name}" at or below zero.`,
    );
  return kept;
}

/**
 * Drops the combined values that a log axis has no place for. This comes after combining, so that a log axis changes no
 * mean or sum.
 */
export function aboveZero<S extends Series>(source: Source, series: S[], axis: Axis, mark: string): S[] {
  if (axis.scale !== "log") return series;
  const kept = series.map((each) => {
    const keep = (_: number, at: number) => each.y[at] > 0;
    return { ...each, x: each.x.filter(keep), y: each.y.filter(keep), widths: each.widths?.filter(keep) };
  });
  const [before, after] = [series, kept].map((all) => all.flatMap(({ y }) => y).length);
  if (after === 0) throw nothingAboveZero(axis.title);
  if (after < before)
    source.notes.push(`Left out of the log axis: ${plural(before - after, mark)} at or below zero.`);
  return kept;
}

import { range } from "../../numeric/vectors";
import { valueAt, type Column, type ColumnInfo, type NumericColumn } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { CalendarEvent } from "../../runtime/forecast/events";
import { DAY } from "../../runtime/forecast/times";
import { isMoment } from "../../runtime/reading/format";
import { onClock } from "../series/clock";
import type { Reader } from "../series/read";

/** A table of events, and which of its columns hold what. */
export interface EventTable {
  table: string;
  start: string;
  end?: string;
  name?: string;
  series?: string;
  /** Minutes ahead of UTC that the rows of `start` and `end` were written with, by column. */
  offsets?: Record<string, Int16Array | undefined>;
}

export interface ListedEvent extends CalendarEvent {
  /** Without it, the event holds for all of them. */
  series?: string;
  /** A day off in place of the holiday of that name. */
  isSubstitute?: boolean;
}

const MAX_EVENT_DAYS = 3660;
const NAMES = /event|name|holiday|title/i;
const ENDS = /(^|[^a-z])(end|to|until|last|stop|finish)/i;

/** Finds the columns by their types, and by their names where those leave a choice. */
export function eventTableOf(
  { name: table, columns }: { name: string; columns: ColumnInfo[] },
  series?: string,
): EventTable {
  const namesOf = (holds: (column: ColumnInfo) => boolean) => columns.filter(holds).map(({ name }) => name);
  const [start, ...later] = namesOf(({ type }) => isMoment(type));
  if (!start)
    throw new InputError(
      `"${table}" has no column of dates. A table of events needs each one's name and date.`,
    );
  const texts = namesOf(({ name, type }) => type === "text" && name !== series);
  return {
    table,
    start,
    end: later.find((name) => ENDS.test(name)),
    name: texts.find((name) => NAMES.test(name)) ?? texts[0],
    series: namesOf(({ name }) => name === series)[0],
  };
}

export async function readEvents(
  { table, offsets, ...roles }: EventTable,
  read: Reader,
): Promise<ListedEvent[]> {
  const [starts, ends, names, series] = await Promise.all(
    [roles.start, roles.end, roles.name, roles.series].map((name) => (name ? read(table, name) : undefined)),
  );
  const localTimes = (column: Column) =>
    onClock(
      { ...(column as NumericColumn), type: "timestamp", offsets: offsets?.[column.name] },
      { isLocal: true },
    );
  const endTimes = ends && localTimes(ends);
  return [...localTimes(starts!)].flatMap((start, row) => {
    const end = endTimes?.[row] ?? NaN;
    const [first, last] = [start, Number.isNaN(end) ? start : end].map((time) => Math.floor(time / DAY));
    const [name, owner] = [names, series].map((column) => (column && valueAt(column, row)) ?? undefined);
    if (Number.isNaN(last) && !name) return [];
    const refuse = (fault: string) => new InputError(`The event in row ${row + 1} of "${table}" ${fault}.`);
    if (Number.isNaN(first)) throw refuse(`has no date in "${roles.start}"`);
    if (last < first) throw refuse("ends before it starts");
    if (last - first > MAX_EVENT_DAYS)
      throw refuse("lasts over ten years. Use a regressor for a lasting change");
    return { name: String(name ?? table), series: owner?.toString(), days: range(last - first + 1, first) };
  });
}

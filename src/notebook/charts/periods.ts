import { InputError } from "../../runtime/errors";
import { identifier } from "../../tables/sql/quote";
import type { ColumnProfile } from "../../tables/types";
import { DAY, labelled, type Grouping } from "./grouping";
import { PERIODS, type ChartSettings, type Period } from "./settings";
import { isTime, numberSql, type Source } from "./source";

const MAX_PERIODS = 2000;
/** A table of monthly totals keeps its months up to this many. */
const MAX_OWN_PERIODS = 150;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

const isoDay = (time: number) => new Date(time).toISOString().slice(0, -14);

interface Calendar {
  /** The number of the period that holds a time, counted from 1970, in SQL and here. */
  sql(column: ColumnProfile): string;
  index(time: number): number;
  start(index: number): number;
  label(start: Date): string;
}

const ofDays = (days: number, shift: number): Calendar => ({
  sql: (column) => `floor((${numberSql(column)} / ${DAY} + ${shift}) / ${days})`,
  index: (time) => Math.floor((time / DAY + shift) / days),
  start: (index) => (index * days - shift) * DAY,
  label: (start) => isoDay(start.getTime()),
});

const ofMonths = (months: number, label: Calendar["label"]): Calendar => ({
  sql: ({ name }) =>
    `floor(((year(${identifier(name)}) - 1970) * 12 + month(${identifier(name)}) - 1) / ${months})`,
  index: (time) =>
    Math.floor(((new Date(time).getUTCFullYear() - 1970) * 12 + new Date(time).getUTCMonth()) / months),
  start: (index) => Date.UTC(1970, index * months),
  label,
});

const CALENDARS: Record<Period, Calendar> = {
  day: ofDays(1, 0),
  // Weeks start on Monday, and 1970 started on a Thursday.
  week: ofDays(7, 3),
  month: ofMonths(1, (start) => `${MONTHS[start.getUTCMonth()]} ${start.getUTCFullYear()}`),
  quarter: ofMonths(3, (start) => `Q${start.getUTCMonth() / 3 + 1} ${start.getUTCFullYear()}`),
  year: ofMonths(12, (start) => String(start.getUTCFullYear())),
};

export interface Periods extends Grouping {
  starts: number[];
  /** Says that the last period is cut short, if it is. That matters for counts and sums. */
  unfinished?: string;
}

/** The longest period on whose first moment every value falls, as those of monthly totals do. */
async function ownPeriod(source: Source, column: ColumnProfile): Promise<Period | undefined> {
  const name = identifier(column.name);
  const aligned = await source.numbers(
    `select ${PERIODS.map((period) => `bool_and(date_trunc('${period}', ${name}) = ${name})::double`)}
     from ${source.from}`,
  );
  return PERIODS.findLast((_, at) => aligned[at][0] === 1);
}

/**
 * A group for each calendar period from the first date to the last, or nothing if the dates are to stay as they are.
 * `auto` takes the shortest period that gives at most `room` groups.
 */
export async function byPeriod(
  source: Source,
  column: ColumnProfile,
  every: ChartSettings["every"],
  room?: number,
): Promise<Periods | undefined> {
  if (!every || !isTime(column) || !Number.isFinite(column.max! - column.min!)) return undefined;
  const [min, max] = [column.min!, column.max!];
  if (every === "auto" && (!room || (column.type === "timestamp" && max - min < 3 * DAY))) return undefined;
  const countOf = (period: Period) => CALENDARS[period].index(max) - CALENDARS[period].index(min) + 1;
  const own = await ownPeriod(source, column);
  const isSummary = own && own !== "day" && countOf(own) <= MAX_OWN_PERIODS;
  const period = every !== "auto" ? every : isSummary ? own : PERIODS.find((each) => countOf(each) <= room!);
  if (!period) return undefined;
  if (countOf(period) > MAX_PERIODS)
    throw new InputError(
      `"${column.name}" runs from ${isoDay(min)} to ${isoDay(max)}, which is too many ${period}s to draw. Choose a longer period, or filter the rows.`,
    );

  const { sql, index, start, label } = CALENDARS[period];
  const first = index(min);
  const starts = Array.from({ length: countOf(period) }, (_, at) => start(first + at));
  const labels = starts.map((time) => label(new Date(time)));
  const title = column.name.toLowerCase().includes(period) ? column.name : `${column.name} (${period})`;
  const groups = labelled(`${sql(column)} - (${first})`, title, labels);
  const reach = own ? CALENDARS[own].start(CALENDARS[own].index(max) + 1) : max;
  const covered = (reach - starts.at(-1)!) / (start(first + starts.length) - starts.at(-1)!);
  return {
    ...groups,
    axis: { ...groups.axis, ordered: true },
    starts,
    unfinished:
      covered < 0.8 && period !== "day" && starts.length > 1
        ? `The last ${period} may be incomplete: the dates end on ${isoDay(max)}.`
        : undefined,
  };
}

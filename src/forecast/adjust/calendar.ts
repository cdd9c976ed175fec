import { InputError, plural, quotedList } from "../../runtime/errors";
import { dayAt, type CalendarEvent } from "../../runtime/forecast/events";
import { DAY, positionOf, timeAt, type Axis } from "../../runtime/forecast/times";
import { isMoment } from "../../runtime/reading/format";
import type { Series } from "../series/prepare";
import type { Reader } from "../series/read";
import type { SeriesTask } from "../series/tasks";
import type { ForecastJob } from "../types";
import { readEvents, type ListedEvent } from "./event-table";
import type { HolidaySource } from "./holidays";

/** The holidays and events of one series. */
export interface EventCalendar {
  /** The series' axis, with each time at the start of its step. */
  axis: Axis;
  events: CalendarEvent[];
  lastYear?: number;
}

/** An exported forecaster has no library of holidays, so it carries this many years of them past its horizon. */
const SPARE_YEARS = 10;
const MAX_YEARS = 300;
const MAX_EVENTS = 60;
const MIN_DAYS_FOR_CLOSING = 28;

const yearAt = (axis: Axis, position: number) => new Date(timeAt(axis, position)).getUTCFullYear();

/** Months and quarters may be dated by any day, and by their last they name the months up to it. */
function startsOf(axis: Axis): Axis {
  if (axis.unit !== "month") return axis;
  return {
    ...axis,
    day: 1,
    start: timeAt({ ...axis, day: 1, step: 1 }, axis.day === 31 ? 1 - axis.step : 0),
  };
}

const holdsFor = ({ series }: ListedEvent, { name, isTotal }: SeriesTask) =>
  isTotal || (series ?? name) === name;

const weekdayOf = (day: number) => new Date(day * DAY).getUTCDay();

/** The days of the week that have no step, or that are zero week after week. An event on one would show no effect. */
function closedDays({ axis, values, isFilled }: Series): number[] {
  if (axis.unit === "weekday") return [0, 6];
  const isShort = dayAt(axis, values.length) - dayAt(axis, 0) < MIN_DAYS_FOR_CLOSING;
  if (axis.unit !== "plain" || axis.step > DAY || isShort) return [];
  const open = new Set(
    values.map((value, at) => (value && !isFilled[at] ? weekdayOf(dayAt(axis, at)) : NaN)),
  );
  return [0, 1, 2, 3, 4, 5, 6].filter((day) => !open.has(day));
}

function calendarFor(series: Series, listed: ListedEvent[], lastYear?: number): EventCalendar {
  const axis = startsOf(series.axis);
  // A value that was only guessed says nothing of the event, and holds none of its effect.
  const guessed = new Set<number>();
  if (dayAt(axis, 1) > dayAt(axis, 0))
    series.isFilled.forEach((is, at) => {
      for (let day = dayAt(axis, at); is && day < dayAt(axis, at + 1); day++) guessed.add(day);
    });
  const first = dayAt(axis, 0);
  const closed = closedDays(series);
  const counts = (day: number) => day >= first && !guessed.has(day) && !closed.includes(weekdayOf(day));
  const stepOf = (day: number) => positionOf({ ...axis, every: "day" }, day * DAY);
  const byName = new Map<string, Set<number>>();
  for (const { name } of listed) byName.set(name, new Set());
  for (const { name, days, isSubstitute } of listed.toSorted(
    (a, b) => +!!a.isSubstitute - +!!b.isSubstitute,
  )) {
    const taken = byName.get(name)!;
    // A week that holds both a holiday and its day off has the holiday once.
    if (isSubstitute && [...taken].some((day) => stepOf(day) === stepOf(days[0]))) continue;
    for (const day of days.filter(counts)) taken.add(day);
  }
  const events = [...byName].map(([name, days]) => ({ name, days: [...days].sort((a, b) => a - b) }));
  if (events.length > MAX_EVENTS)
    throw new InputError(
      `There are ${events.length} differently named events, and the most is ${MAX_EVENTS}. Give events of one kind one name.`,
    );
  return { axis, events, lastYear };
}

/** Gives each series the cell's holidays and events. */
export async function withCalendars(
  job: ForecastJob,
  tasks: SeriesTask[],
  { read, holidaysOf }: { read: Reader; holidaysOf: HolidaySource },
): Promise<SeriesTask[]> {
  const all = tasks.flatMap(({ series }) => series ?? []);
  if (all.length === 0 || !(job.holidays || job.eventTable)) return tasks;
  if (!isMoment(all[0].axis.type))
    throw new InputError(
      "Holidays and events fall on dates. Choose a time column of dates, or leave them out.",
    );
  const listed: ListedEvent[] = job.eventTable ? await readEvents(job.eventTable, read) : [];
  const owners = new Set(listed.flatMap(({ series }) => series ?? []));
  const strangers = [...owners].filter((owner) => !tasks.some(({ name }) => name === owner));
  const notes =
    strangers.length > 0
      ? [
          `The events name ${plural(strangers.length, "unknown series", "unknown series")}: ${quotedList(strangers)}.`,
        ]
      : [];
  let lastYear: number | undefined;
  if (job.holidays) {
    const firstYear = all.reduce((least, { axis }) => Math.min(least, yearAt(axis, 0)), Infinity);
    const ends = all.map(({ axis, values }) => yearAt(axis, values.length + tasks[0].horizon));
    lastYear = ends.reduce((a, b) => Math.max(a, b)) + SPARE_YEARS;
    if (lastYear - firstYear > MAX_YEARS)
      throw new InputError(
        `Holidays can cover at most ${MAX_YEARS} years. Shorten the history or the horizon.`,
      );
    listed.push(...(await holidaysOf(job.holidays, firstYear, lastYear)));
  }
  return tasks.map((task) => ({
    ...task,
    table: { ...task.table, notes: [...task.table.notes, ...notes] },
    series: task.series && {
      ...task.series,
      calendar: calendarFor(
        task.series,
        listed.filter((event) => holdsFor(event, task)),
        lastYear,
      ),
    },
  }));
}
